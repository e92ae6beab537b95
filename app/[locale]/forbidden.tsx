import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { ErrorScreen } from "./_frame/error-screen";

export default function Forbidden(): ReactNode {
  const t = useTranslations("account.forbidden");
  return (
    <ErrorScreen status={403} title={t("title")} text={t("text")}>
      <LinkButton href="/" variant="primary">
        {t("home")}
      </LinkButton>
    </ErrorScreen>
  );
}
