import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageUser } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Card } from "@/app/_ui/card";
import { CloseForm } from "./close-form";
import { PasswordForm } from "./password-form";

export const generateMetadata = titleMetadata("account.security.title");

export default async function SecurityPage(): Promise<ReactNode> {
  await pageUser();
  const t = await getTranslations("account");
  return (
    <>
      <Card title={t("password.title")}>
        <p className="mb-5 text-sm/6 text-muted">{t("password.description")}</p>
        <PasswordForm />
      </Card>
      <Card title={t("close.title")}>
        <p className="mb-5 text-sm/6 text-muted">{t("close.description")}</p>
        <CloseForm />
      </Card>
    </>
  );
}
