import { redirect } from "next/navigation";
import { getLocale } from "next-intl/server";
import { currentUser } from "@/app/_auth/actor";
import { returnPath } from "@/app/_auth/return-path";
import { withLanguage } from "@/app/_i18n/paths";

type Parameters = Promise<Record<string, unknown>>;

export interface AuthPageProps {
  searchParams: Parameters;
}

/** The page to return to. Whoever is signed in already goes there at once. */
export async function returnPathOrRedirect(parameters: Parameters): Promise<string> {
  const next = returnPath((await parameters).next);
  if (await currentUser()) redirect(withLanguage(await getLocale(), next));
  return next;
}

export async function tokenOf(parameters: Parameters): Promise<string> {
  return String((await parameters).token ?? "");
}
