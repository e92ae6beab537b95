import type { MessageKey } from "@/app/_i18n/titled";

/** In their order. Each tab's page calls `pageUser` for itself. */
export const ACCOUNT_TABS: { href: string; label: MessageKey }[] = [
  { href: "/account", label: "account.profile.title" },
  { href: "/account/security", label: "account.security.title" },
  { href: "/account/api", label: "account.key.tab" },
];
