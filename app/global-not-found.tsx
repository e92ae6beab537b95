// Next.js renders this for an address that matches no route, and so no layout either. It is also the
// only error page that it renders on the server, so tools/server/error-pages.ts asks for it in place
// of every 403, 404 and 500 page, and names the status in a header.

import type { Metadata } from "next";
import { headers } from "next/headers";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ERROR_PAGE_HEADER } from "@/lib/base/http/error-page";
import { Frame } from "./[locale]/_frame/frame";
import { ServerError } from "./[locale]/_frame/server-error";
import Forbidden from "./[locale]/forbidden";
import NotFound from "./[locale]/not-found";

const PAGES = {
  403: { Content: Forbidden, title: "account.forbidden.title" },
  404: { Content: NotFound, title: "frame.notFound.title" },
  500: { Content: ServerError, title: "frame.error.title" },
} as const;

async function requestedPage() {
  const status = Number((await headers()).get(ERROR_PAGE_HEADER));
  return PAGES[status === 403 || status === 500 ? status : 404];
}

export async function generateMetadata(): Promise<Metadata> {
  const [t, { title }] = await Promise.all([getTranslations(), requestedPage()]);
  return { title: t(title), icons: "/icon.svg" };
}

export default async function GlobalNotFound(): Promise<ReactNode> {
  const { Content } = await requestedPage();
  return (
    <Frame>
      <Content />
    </Frame>
  );
}
