import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { titled } from "@/app/_i18n/titled";
import { LinkButton } from "@/app/_ui/button";
import { DeadEnd } from "./_frame/dead-end";

export const generateMetadata = titled("account.forbidden.title");

export default function Forbidden(): ReactNode {
  const t = useTranslations("account.forbidden");
  return (
    <DeadEnd status={403} title={t("title")} text={t("text")}>
      <LinkButton href="/" variant="primary">
        {t("home")}
      </LinkButton>
    </DeadEnd>
  );
}
