import type { z } from "zod";
import type { profileSchema } from "@/lib/accounts/schemas";
import type { SignedInUser } from "@/lib/accounts/sign-in/sessions";

export function profileValues(user: SignedInUser): z.input<typeof profileSchema> {
  const { name, about, locale, recordsPerPage } = user;
  return { name, about, locale: locale ?? "", recordsPerPage: String(recordsPerPage ?? "") };
}
