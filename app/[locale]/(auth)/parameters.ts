import { redirect } from "next/navigation";
import { getLocale } from "next-intl/server";
import { currentUser } from "@/app/_auth/actor";
import { returnPath } from "@/app/_auth/return-path";
import { withLanguage } from "@/app/_i18n/paths";

type Parameters = Promise<Record<string, unknown>>;

export interface AuthPageProps {
  searchParams: Parameters;
}

/**
 * Returns the page to go back to after signing in. A user who is already signed in is redirected
 * there at once.
 */
export async function returnPathOrRedirect(parameters: Parameters): Promise<string> {
  const next = returnPath((await parameters).next);
  if (await currentUser()) redirect(withLanguage(await getLocale(), next));
  return next;
}

export async function tokenOf(parameters: Parameters): Promise<string> {
  return String((await parameters).token ?? "");
}
