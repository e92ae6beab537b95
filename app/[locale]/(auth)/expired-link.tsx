import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { Notice } from "@/app/_ui/notice";
import { AuthPage } from "./auth-page";

export function ExpiredLink({
  of,
  onward,
  cancelled,
}: {
  of: "setup" | "reset";
  onward: string;
  cancelled?: boolean;
}): ReactNode {
  const t = useTranslations();
  return (
    <AuthPage title={t(`account.${of}.title`)}>
      <Notice
        tone="warning"
        title={t("errors.link_expired", { state: cancelled ? "cancelled" : "expired" })}
      >
        {t(cancelled ? "account.reset.cancelledWhy" : `account.${of}.expired`)}
      </Notice>
      <LinkButton href={onward} className="mt-5">
        {t(`account.${of}.onward`)}
      </LinkButton>
    </AuthPage>
  );
}
