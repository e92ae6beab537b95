import { z } from "zod";

export const stagingFormSchema = z.object({
  table: z.string().min(1),
  /** An id, or `NEW_DATASET`. */
  dataset: z.string().regex(/^(new|\d{1,9})$/),
});
