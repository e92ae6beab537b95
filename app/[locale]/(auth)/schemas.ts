import { z } from "zod";
import { signInSchema, signUpSchema } from "@/lib/accounts/schemas";

/** The page to go back to. */
const next = z.string().optional();

export const signInForm = signInSchema.extend({ next });
export const signUpForm = signUpSchema.extend({ next });
