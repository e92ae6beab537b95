import { z } from "zod";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Problem } from "@/lib/base/errors/refusal";

/**
 * A code with its explanation, such as why a search was not run. Search text never causes an error
 * reply: the result is empty and has this notice.
 */
export const noticeShape = z
  .object({ code: z.string(), detail: z.string() })
  .meta({ id: "Notice" });

export function noticeJson(notice?: Problem): z.input<typeof noticeShape> | undefined {
  return notice && { code: notice.code, detail: describeProblem(notice) };
}
