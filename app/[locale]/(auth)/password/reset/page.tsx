import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { passwordLinkState } from "@/lib/accounts/passwords/password-links";
import { AuthPage } from "../../auth-page";
import { ExpiredLink } from "../../expired-link";
import { type AuthPageProps, tokenOf } from "../../parameters";
import { ResetForm } from "./reset-form";

export const generateMetadata = titleMetadata("account.reset.title");

export default async function ResetPasswordPage({
  searchParams,
}: AuthPageProps): Promise<ReactNode> {
  const token = await tokenOf(searchParams);
  const state = await passwordLinkState(token);
  if (state !== "live") {
    return <ExpiredLink of="reset" onward="/password" cancelled={state === "cancelled"} />;
  }
  const t = await getTranslations("account");
  return (
    <AuthPage title={t("reset.title")} description={t("reset.description")}>
      <ResetForm token={token} />
    </AuthPage>
  );
}
