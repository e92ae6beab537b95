"use server";

import { action } from "@/app/_actions/action";
import { createRole, editRole, removeRole } from "@/lib/accounts/roles";
import { editRoleSchema, newRoleSchema } from "@/lib/accounts/schemas";
import { idSchema } from "@/lib/ids";

const redirectTo = "/admin/roles";

export const createRoleAction = action(newRoleSchema, async (input, { actor, t }) => {
  await createRole(actor, input);
  return { notice: t("account.roles.created"), redirectTo };
});

export const editRoleAction = action(editRoleSchema, async (input, { actor, t }) => {
  await editRole(actor, input);
  return { notice: t("account.roles.saved"), redirectTo };
});

export const removeRoleAction = action(idSchema, async (input, { actor, t }) => {
  await removeRole(actor, input);
  return { notice: t("account.roles.removed"), redirectTo };
});
