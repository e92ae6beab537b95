import type { Metadata } from "next";
import { useTranslations } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { ErrorScreen } from "./_frame/error-screen";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("frame.notFound"))("title") };
}

export default function NotFound(): ReactNode {
  const t = useTranslations("frame.notFound");
  return (
    <ErrorScreen status={404} title={t("title")} text={t("text")}>
      <LinkButton href="/datasets" variant="primary">
        {t("browse")}
      </LinkButton>
      <LinkButton href="/search">{t("search")}</LinkButton>
    </ErrorScreen>
  );
}
