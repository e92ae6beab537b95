import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { authPath } from "@/app/_auth/return-path";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import { MAILED_LINK_HOURS } from "@/lib/accounts/passwords/password-links";
import { canSendMail } from "@/lib/base/mail/send";
import { AuthPage } from "../auth-page";
import type { AuthPageProps } from "../parameters";
import { RequestForm } from "./request-form";

export const generateMetadata = titleMetadata("account.forgotten.title");

export default async function ForgottenPasswordPage({
  searchParams,
}: AuthPageProps): Promise<ReactNode> {
  const t = await getTranslations();
  const back = (
    <Link href={authPath("/login", (await searchParams).next)} className="link">
      {t("account.forgotten.back")}
    </Link>
  );
  return (
    <AuthPage title={t("account.forgotten.title")} footer={back}>
      {canSendMail() ? (
        <RequestForm hours={MAILED_LINK_HOURS} />
      ) : (
        <Notice>{t("errors.mail_not_configured")}</Notice>
      )}
    </AuthPage>
  );
}
