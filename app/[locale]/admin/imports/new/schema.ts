import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { storable } from "@/lib/base/i18n/text-schemas";
import { TITLE_LENGTH } from "@/lib/dictionary/schemas";

const lineNumber = z.string().regex(/^[1-9]\d{0,2}$/);

export const fileStepSchema = z.object({
  /** The id of the finished upload, or 0. */
  upload: z.int32().refine((id) => id > 0, failsWith("upload_missing")),
  dataset: z
    .string()
    .min(1)
    .regex(/^(new|\d{1,9})$/),
  title: storable(TITLE_LENGTH),
  source: storable(TITLE_LENGTH),
  template: z.enum(["plain", "headers"]),
  titleLine: lineNumber,
  identifierLine: lineNumber,
});
