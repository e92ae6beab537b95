import { z } from "zod";
import { MISSING_RECORDS } from "@/lib/import/keyed/terms";

export const importSettingsFormSchema = z.object({
  datasetId: z.int32(),
  reading: z.record(z.string(), z.unknown()),
  columns: z.array(z.object({ field: z.string(), column: z.string() })),
  /** One a line. */
  skipped: z.string(),
  key: z.array(z.string()).optional(),
  missing: z.enum(MISSING_RECORDS).optional(),
});
