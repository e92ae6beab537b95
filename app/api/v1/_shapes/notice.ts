import { z } from "zod";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Problem } from "@/lib/base/errors/refusal";

/** Why a search was not run. No search text is an error, so this comes with an empty result. */
export const noticeShape = z
  .object({ code: z.string(), detail: z.string() })
  .meta({ id: "Notice" });

export function noticeJson(notice?: Problem): z.input<typeof noticeShape> | undefined {
  return notice && { code: notice.code, detail: describeProblem(notice) };
}
