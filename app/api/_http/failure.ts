import { asRefusal } from "@/lib/base/errors/database";
import { type Problem, RETRY_SECONDS, type RefusalKind } from "@/lib/base/errors/refusal";
import { log } from "@/lib/base/log";
import { type Effects, effectsOfRefusal } from "@/lib/dictionary/type-change/effects";

const STATUS_OF_KIND: Record<RefusalKind, number> = {
  bad_argument: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  invalid: 422,
  rate_limited: 429,
  unavailable: 503,
};

/** An error as callers of any of the APIs learn of it. Each API writes it in its own format. */
export interface ApiFailure extends Problem {
  status: number;
  fields: Record<string, Problem>;
  headers: Record<string, string>;
  /** What a refused change of type would have done. */
  effects?: Effects;
}

/** An unexpected error is logged, and the caller gets a 500 without any details. */
export function apiFailureOf(error: unknown): ApiFailure {
  const refusal = asRefusal(error);
  if (!refusal) {
    log.error({ err: error }, "An API request failed");
    return { status: 500, code: "internal_error", fields: {}, headers: {} };
  }
  const { kind, code, params, fields } = refusal;
  const headers: ApiFailure["headers"] = {};
  if (kind === "unauthenticated") headers["WWW-Authenticate"] = "Bearer";
  if (kind === "rate_limited" || code === "downloads_busy") {
    headers["Retry-After"] = String(params.seconds ?? 60);
  } else if (kind === "unavailable" && code !== "query_too_slow") {
    headers["Retry-After"] = String(RETRY_SECONDS);
  }
  return {
    status: STATUS_OF_KIND[kind],
    code,
    params,
    fields,
    headers,
    effects: effectsOfRefusal(refusal),
  };
}
