import { z } from "zod";
import { noteSchema } from "@/lib/community/schemas";

/** With the page of the list to go back to. */
export const noteFormSchema = noteSchema.extend({ page: z.int32().positive() });
