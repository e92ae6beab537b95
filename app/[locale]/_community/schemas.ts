import { z } from "zod";
import { noteSchema } from "@/lib/community/schemas";

/** Adds the page of the favourites list to return to. */
export const noteFormSchema = noteSchema.extend({ page: z.int32().positive() });
