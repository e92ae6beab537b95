import { z } from "zod";
import { MISSING_RECORDS } from "@/lib/import/keyed/terms";

export const importSettingsFormSchema = z.object({
  datasetId: z.int32(),
  reading: z.record(z.string(), z.unknown()),
  /** By the id of the field. */
  columns: z.array(z.object({ id: z.int32(), column: z.string() })),
  /** One a line. */
  skipped: z.string(),
  /** Ids of fields, as checkboxes give them. */
  key: z.array(z.string()).optional(),
  missing: z.enum(MISSING_RECORDS).optional(),
});
