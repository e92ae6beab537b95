import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Card } from "@/app/_ui/card";
import { can } from "@/lib/model/access/actor";
import { BlockCard } from "./block-card";
import { DetailsForm } from "./details-form";
import { PasswordCard } from "./password-card";
import { openUser, UserPage, type UserPageProps } from "./user-page";

export const generateMetadata = titleMetadata("account.users.user");

export default async function UserDetailsPage(props: UserPageProps): Promise<ReactNode> {
  const { actor, user } = await openUser(props);
  const t = await getTranslations();
  const { userId: id, login, email, name, about, credentialsRefusal } = user;
  const mayManage = user.editable && can(actor, "manage_users");
  return (
    <UserPage user={user} tab="details">
      <div className="grid items-start gap-6 xl:grid-cols-[3fr_2fr]">
        <Card title={t("account.user.details")}>
          <DetailsForm
            user={{ id, login, email, name, about }}
            editable={mayManage}
            credentialsLocked={Boolean(credentialsRefusal)}
          />
        </Card>
        <div className="flex min-w-0 flex-col gap-6">
          {mayManage && <PasswordCard user={user} />}
          {user.editable && can(actor, "block_users") && id !== actor.userId && (
            <BlockCard user={user} />
          )}
        </div>
      </div>
    </UserPage>
  );
}
