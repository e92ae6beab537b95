import type { MessageKey } from "@/app/_i18n/titled";
import { type Actor, can, type Right } from "@/lib/access/actor";
import { USER_RIGHTS } from "@/lib/accounts/read-users";
import { DICTIONARY_RIGHTS } from "@/lib/dictionary/categories";

export interface AdminSection {
  href: string;
  label: MessageKey;
  /** Any one of them shows the section. Its pages still check for themselves, with `pageActor`. */
  rights: readonly Right[];
}

/** In the order of the menu: the data first, then people, then the site. */
const SECTIONS: AdminSection[] = [
  { href: "/admin/datasets", label: "dictionary.title", rights: DICTIONARY_RIGHTS },
  { href: "/admin/users", label: "account.users.title", rights: USER_RIGHTS },
  { href: "/admin/roles", label: "account.roles.title", rights: USER_RIGHTS },
];

/** Whoever has one of these has something to do under /admin. */
export const ADMIN_RIGHTS: Right[] = SECTIONS.flatMap(({ rights }) => rights);

export function adminSections(actor: Actor): AdminSection[] {
  return SECTIONS.filter(({ rights }) => rights.some((right) => can(actor, right)));
}
