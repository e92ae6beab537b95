import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { Notice } from "@/app/_ui/notice";
import { ISSUED_LINK_HOURS } from "@/lib/accounts/passwords/password-links";
import type { ManagedUser } from "@/lib/accounts/read-users";
import { formatMoment } from "@/lib/model/values/format";
import { PasswordLink } from "./password-link";

/** Shows the state of the user's last password link, and offers to issue a new one. */
export function PasswordCard({ user }: { user: ManagedUser }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { link } = user;
  const refusal = user.credentialsRefusal ?? (user.blocked ? "user_blocked" : undefined);
  const open = link?.cancelledAt === null;
  return (
    <Card title={t("account.link.title")}>
      <div className="flex flex-col gap-4 text-sm/6">
        {link?.cancelledAt && (
          <Notice tone="warning">
            {t("account.link.wasCancelled", { when: formatMoment(link.cancelledAt, locale) })}
          </Notice>
        )}
        {open && <p>{t("account.link.isOpen", { when: formatMoment(link.expiresAt, locale) })}</p>}
        {refusal ? (
          <p className="text-muted">
            {t(`errors.${refusal}`)}{" "}
            {refusal === "user_has_more_rights" && t("account.link.whoCan")}
          </p>
        ) : (
          <PasswordLink id={user.userId} hours={ISSUED_LINK_HOURS} open={open} />
        )}
      </div>
    </Card>
  );
}
