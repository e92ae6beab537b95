import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { idSchema } from "@/lib/base/ids";

/** A row's cells, keyed by their column index in the imported file. */
const cells = z.record(z.string().regex(/^\d{1,5}$/), z.string());

export const mendRowSchema = idSchema.extend({
  line: z.int().positive(),
  cells,
  /** The cells as the form first showed them, so that only changed ones are passed on. */
  before: cells,
});

export const mendFileSchema = idSchema.extend({
  /** The id of the finished upload, or 0. */
  upload: z.int32().refine((id) => id > 0, failsWith("upload_missing")),
});
