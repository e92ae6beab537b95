// Errors in the classic API's XML, with its own codes. It answers 401 where the others answer 403.

import type { ApiFailure } from "@/app/api/_http/failure";
import { describeProblem } from "@/lib/base/errors/describe";
import { leaf, parent, XML_TYPE, xmlDocument } from "./xml";

function classicCode({ status, code }: ApiFailure): string {
  if (code === "method_unknown") return "unknown_request";
  if (status === 401 || status === 403) return "access_denied";
  if (status === 404) return "object_not_found";
  if (status === 429) return "too_many_requests";
  return status >= 500 ? "internal_inconsistency" : "invalid_argument";
}

export function errorResponse(failure: ApiFailure): Response {
  const problems = [failure, ...Object.values(failure.fields)];
  const message = problems.map((problem) => describeProblem(problem)).join(" ");
  const hash = parent("hash", [leaf("code", classicCode(failure)), leaf("message", message)]);
  return new Response(xmlDocument(hash), {
    status: failure.status === 403 ? 401 : failure.status,
    headers: { ...failure.headers, "Content-Type": XML_TYPE },
  });
}
