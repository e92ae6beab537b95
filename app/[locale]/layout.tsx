import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { siteTexts } from "@/app/_site/settings";
import { isLocale } from "@/lib/base/i18n/texts";
import { Frame } from "./_frame/frame";

export async function generateMetadata(): Promise<Metadata> {
  const { name, introduction } = await siteTexts(await getLocale());
  return {
    title: { default: name, template: `%s · ${name}` },
    description: introduction,
    icons: "/icon.svg",
  };
}

export default async function Layout({
  params,
  children,
}: {
  params: Promise<{ locale: string }>;
  children: ReactNode;
}): Promise<ReactNode> {
  if (!isLocale((await params).locale)) notFound();
  return <Frame>{children}</Frame>;
}
