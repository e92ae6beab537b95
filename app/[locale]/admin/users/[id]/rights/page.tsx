import type { ReactNode } from "react";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Card } from "@/app/_ui/card";
import { distinctTitles } from "@/lib/accounts/roles/role-titles";
import { listRoles } from "@/lib/accounts/roles/roles";
import { can } from "@/lib/model/access/actor";
import { openUser, UserPage, type UserPageProps } from "../user-page";
import { grantsFormValues } from "./form-values";
import { GrantsForm } from "./grants-form";

export const generateMetadata = titleMetadata("account.grants.title");

export default async function UserRightsPage(props: UserPageProps): Promise<ReactNode> {
  const { actor, user } = await openUser(props);
  const roles = await listRoles(actor);
  const titles = distinctTitles(roles);
  return (
    <UserPage user={user} tab="rights">
      <Card>
        <GrantsForm
          grants={grantsFormValues(user, roles)}
          roles={roles.map((role) => ({
            ...role,
            title: titles.get(role.identifier) ?? role.title,
          }))}
          editable={user.editable && can(actor, "grant_rights")}
          offerSuperUser={actor.superUser || user.superUser}
        />
      </Card>
    </UserPage>
  );
}
