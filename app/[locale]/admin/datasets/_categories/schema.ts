import { z } from "zod";
import { categorySchema } from "@/lib/dictionary/schemas";

/** Without an id, a category is created. */
export const categoryFormSchema = categorySchema
  .omit({ identifier: true })
  .extend({ id: z.int32().optional() });
