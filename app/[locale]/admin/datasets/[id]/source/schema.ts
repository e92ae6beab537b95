import { z } from "zod";
import { sourceSchema } from "@/lib/sources/schema";

export const ofDatasetSchema = z.object({ datasetId: z.int32() });
export const ofEditionSchema = ofDatasetSchema.extend({ id: z.uuid() });
export const sourceFormSchema = ofDatasetSchema.extend(sourceSchema.shape);
