"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button, LinkButton } from "@/app/_ui/button";
import { ErrorScreen } from "./_frame/error-screen";

export default function ErrorPage({ retry }: { retry: () => void }): ReactNode {
  const t = useTranslations("frame.error");
  return (
    <ErrorScreen status={500} title={t("title")} text={t("text")}>
      <title>{t("title")}</title>
      <Button variant="primary" onClick={retry}>
        {t("retry")}
      </Button>
      <LinkButton href="/">{t("home")}</LinkButton>
    </ErrorScreen>
  );
}
