"use client";

import NextLink, { useLinkStatus } from "next/link";
import { useLocale } from "next-intl";
import type { ComponentProps, ReactNode } from "react";
import { createPortal } from "react-dom";

export type LinkProps = Omit<ComponentProps<typeof NextLink>, "href" | "locale"> & { href: string };

function LoadingBar(): ReactNode {
  return useLinkStatus().pending && createPortal(<div className="loading-bar" />, document.body);
}

/**
 * An unstyled link to a page, written without its language: `/datasets`. It never prefetches, since
 * every page is a database read. For /api and other sites, use a plain `<a>`.
 */
export function Link({ href, children, ...props }: LinkProps): ReactNode {
  const locale = useLocale();
  const address = href.startsWith("/") ? `/${locale}${href.replace(/^\/(?=$|[?#])/, "")}` : href;
  return (
    <NextLink href={address} prefetch={false} {...props}>
      {children}
      <LoadingBar />
    </NextLink>
  );
}
