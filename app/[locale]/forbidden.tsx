import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { DeadEnd } from "./_frame/dead-end";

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
