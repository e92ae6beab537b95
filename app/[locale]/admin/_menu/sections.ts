import type { MessageKey } from "@/app/_i18n/title-metadata";
import { USER_RIGHTS } from "@/lib/accounts/read-users";
import { AUDIT_RIGHTS } from "@/lib/audit-log/read";
import { DICTIONARY_RIGHTS } from "@/lib/dictionary/categories/categories";
import { type Actor, canSomewhere, type Right } from "@/lib/model/access/actor";
import type { Feature } from "@/lib/site/features";

export interface AdminSection {
  href: string;
  label: MessageKey;
  /**
   * Any one of these rights shows the section in the menu. Its pages must still call `pageActor`.
   */
  rights: readonly Right[];
  feature?: Feature;
}

/** In the order of the menu: the data first, then people, then the site. */
const SECTIONS: AdminSection[] = [
  { href: "/admin/datasets", label: "dictionary.title", rights: DICTIONARY_RIGHTS },
  { href: "/admin/imports", label: "import.title", rights: ["import_from_file"] },
  {
    href: "/admin/comments",
    label: "community.comments.title",
    rights: ["moderate_comments"],
    feature: "comments",
  },
  { href: "/admin/users", label: "account.users.title", rights: USER_RIGHTS },
  { href: "/admin/roles", label: "account.roles.title", rights: USER_RIGHTS },
  { href: "/admin/pages", label: "admin.pages.title", rights: ["edit_site"] },
  { href: "/admin/settings", label: "admin.settings.title", rights: ["edit_site"] },
  { href: "/admin/audit", label: "admin.audit.title", rights: AUDIT_RIGHTS },
];

/**
 * The rights that open the dashboard. `edit_record_metadata` has no section, but its holders come
 * to see what waits for review.
 */
export const ADMIN_RIGHTS: Right[] = [
  ...SECTIONS.flatMap(({ rights }) => rights),
  "edit_record_metadata",
];

const DASHBOARD: AdminSection = {
  href: "/admin",
  label: "account.admin.overview",
  rights: ADMIN_RIGHTS,
};

export function adminSections(actor: Actor): AdminSection[] {
  return [DASHBOARD, ...SECTIONS].filter(({ rights }) => canSomewhere(actor, ...rights));
}
