import { useLocale } from "next-intl";
import type { ComponentProps, ReactNode } from "react";
import { withLanguage } from "@/app/_i18n/paths";

export type LinkProps = Omit<ComponentProps<"a">, "href"> & {
  href: string;
  /** False keeps the scroll position, for a link that changes only a part of the page. */
  scroll?: boolean;
};

/**
 * An unstyled link to a page, written without its language: `/datasets`. It is a plain anchor,
 * which `PageLinks` turns into a client-side navigation, and is never prefetched. For /api and
 * other sites, use `<a>` itself.
 */
export function Link({ href, scroll = true, ...props }: LinkProps): ReactNode {
  const locale = useLocale();
  const address = href.startsWith("/") ? withLanguage(locale, href) : href;
  return <a href={address} data-page={scroll ? "" : "stay"} {...props} />;
}
