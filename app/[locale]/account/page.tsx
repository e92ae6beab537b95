import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageUser } from "@/app/_auth/guard";
import { titled } from "@/app/_i18n/titled";
import { Card } from "@/app/_ui/card";
import { DEFAULT_LIMIT } from "@/lib/query/record-query";
import { EmailForm } from "./email-form";
import { ProfileForm } from "./profile-form";

export const generateMetadata = titled("account.own.title");

export default async function ProfilePage(): Promise<ReactNode> {
  const { name, about, email, locale, recordsPerPage } = await pageUser();
  const t = await getTranslations("account");
  const profile = {
    name,
    about,
    locale: locale ?? ("" as const),
    recordsPerPage: String(recordsPerPage ?? ""),
  };
  return (
    <>
      <Card title={t("profile.title")}>
        <ProfileForm profile={profile} usualPageSize={DEFAULT_LIMIT} />
      </Card>
      <Card title={t("email.title")}>
        <EmailForm email={email} />
      </Card>
    </>
  );
}
