import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { ActionButton, ConfirmButton } from "@/app/_ui/form/action-button";
import type { ManagedUser } from "@/lib/accounts/read-users";
import { setBlockedAction } from "../actions";

export function BlockCard({
  user: { userId: id, login, blocked },
}: {
  user: ManagedUser;
}): ReactNode {
  const t = useTranslations("account.block");
  const toggle = { action: setBlockedAction, input: { id, blocked: !blocked } };
  return (
    <Card title={t("title")}>
      <p className="mb-4 text-sm/6 text-muted">{t(blocked ? "isBlocked" : "description")}</p>
      {blocked ? (
        <ActionButton {...toggle}>{t("unblock")}</ActionButton>
      ) : (
        <ConfirmButton label={t("block")} title={t("question", { login })} {...toggle}>
          {t("description")}
        </ConfirmButton>
      )}
    </Card>
  );
}
