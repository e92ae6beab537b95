import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { entrance } from "@/app/_auth/return-path";
import { titled } from "@/app/_i18n/titled";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import { MAILED_LINK_HOURS } from "@/lib/accounts/passwords/password-links";
import { canSendMail } from "@/lib/base/mail/send";
import { Entrance } from "../entrance";
import type { EntranceProps } from "../parameters";
import { RequestForm } from "./request-form";

export const generateMetadata = titled("account.forgotten.title");

export default async function ForgottenPasswordPage({
  searchParams,
}: EntranceProps): Promise<ReactNode> {
  const t = await getTranslations();
  const back = (
    <Link href={entrance("/login", (await searchParams).next)} className="link">
      {t("account.forgotten.back")}
    </Link>
  );
  return (
    <Entrance title={t("account.forgotten.title")} footer={back}>
      {canSendMail() ? (
        <RequestForm hours={MAILED_LINK_HOURS} />
      ) : (
        <Notice>{t("errors.mail_not_configured")}</Notice>
      )}
    </Entrance>
  );
}
