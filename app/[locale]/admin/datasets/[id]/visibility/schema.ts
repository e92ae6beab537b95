import { z } from "zod";
import { visibilitySchema } from "@/lib/dictionary/schemas";

export const visibilityFormSchema = z.object({
  datasetId: z.int32(),
  fields: visibilitySchema,
});
