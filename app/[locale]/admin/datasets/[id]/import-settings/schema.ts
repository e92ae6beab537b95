import { z } from "zod";
import { MISSING_RECORDS } from "@/lib/import/keyed/terms";

export const importSettingsFormSchema = z.object({
  datasetId: z.int32(),
  reading: z.record(z.string(), z.unknown()),
  /** The file's column for each field, by the field's id. */
  columns: z.array(z.object({ id: z.int32(), column: z.string() })),
  /** The names of the columns to skip, one on each line. */
  skipped: z.string(),
  /** The ids of the key's fields, as strings from the checkboxes. */
  key: z.array(z.string()).optional(),
  missing: z.enum(MISSING_RECORDS).optional(),
});
