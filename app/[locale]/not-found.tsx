import type { Metadata } from "next";
import { useTranslations } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { DeadEnd } from "./_frame/dead-end";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("frame.notFound"))("title") };
}

export default function NotFound(): ReactNode {
  const t = useTranslations("frame.notFound");
  return (
    <DeadEnd status={404} title={t("title")} text={t("text")}>
      <LinkButton href="/datasets" variant="primary">
        {t("browse")}
      </LinkButton>
      <LinkButton href="/search">{t("search")}</LinkButton>
    </DeadEnd>
  );
}
