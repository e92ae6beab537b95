// Converts between a user's roles and the values of the rights form. The form names roles by id,
// because a new role can take the identifier of one that was removed.

import type { z } from "zod";
import type { ManagedUser } from "@/lib/accounts/read-users";
import type { Role } from "@/lib/accounts/roles/roles";
import type { userGrantsSchema } from "@/lib/accounts/schemas";
import { invalidValues } from "@/lib/base/errors/refusal";

export function grantsFormValues(
  { userId, grants }: ManagedUser,
  roles: Role[],
): z.input<typeof userGrantsSchema> {
  const held = roles.filter(({ identifier }) => grants.roles.includes(identifier));
  return { ...grants, id: userId, roles: held.map(({ id }) => String(id)) };
}

export function roleIdentifiers(ids: string[], roles: Role[]): string[] {
  return ids.map((id) => {
    const role = roles.find((each) => String(each.id) === id);
    if (!role) throw invalidValues({ roles: { code: "role_removed_meanwhile" } });
    return role.identifier;
  });
}
