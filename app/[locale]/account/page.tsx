import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageUser } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Card } from "@/app/_ui/card";
import { DEFAULT_LIMIT } from "@/lib/query/record-query";
import { EmailForm } from "./email-form";
import { profileValues } from "./form-values";
import { ProfileForm } from "./profile-form";

export const generateMetadata = titleMetadata("account.own.title");

export default async function ProfilePage(): Promise<ReactNode> {
  const user = await pageUser();
  const t = await getTranslations("account");
  return (
    <>
      <Card title={t("profile.title")}>
        <ProfileForm profile={profileValues(user)} usualPageSize={DEFAULT_LIMIT} />
      </Card>
      <Card title={t("email.title")}>
        <EmailForm email={user.email} />
      </Card>
    </>
  );
}
