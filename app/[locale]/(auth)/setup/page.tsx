import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { setupIsOpen } from "@/lib/accounts/sign-in/setup";
import { AuthPage } from "../auth-page";
import { ExpiredLink } from "../expired-link";
import { type AuthPageProps, tokenOf } from "../parameters";
import { SetupForm } from "./setup-form";

export const generateMetadata = titleMetadata("account.setup.title");

export default async function SetupPage({ searchParams }: AuthPageProps): Promise<ReactNode> {
  const token = await tokenOf(searchParams);
  if (!(await setupIsOpen(token))) return <ExpiredLink of="setup" onward="/login" />;
  const t = await getTranslations("account.setup");
  return (
    <AuthPage title={t("title")} description={t("description")}>
      <SetupForm token={token} />
    </AuthPage>
  );
}
