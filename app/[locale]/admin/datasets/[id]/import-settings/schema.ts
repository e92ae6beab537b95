import { z } from "zod";

export const importSettingsFormSchema = z.object({
  datasetId: z.int32(),
  reading: z.record(z.string(), z.unknown()),
  columns: z.array(z.object({ field: z.string(), column: z.string() })),
  /** One a line. */
  skipped: z.string(),
});
