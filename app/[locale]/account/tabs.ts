import type { MessageKey } from "@/app/_i18n/title-metadata";
import type { Feature } from "@/lib/site/features";

/** The account's tabs, in order. Each tab's page must call `pageUser` itself. */
export const ACCOUNT_TABS: { href: string; label: MessageKey; feature?: Feature }[] = [
  { href: "/account", label: "account.profile.title" },
  { href: "/account/favourites", label: "community.favourites.title" },
  { href: "/account/comments", label: "community.comments.title", feature: "comments" },
  { href: "/account/security", label: "account.security.title" },
  { href: "/account/api", label: "account.key.tab" },
];
