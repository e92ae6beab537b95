"use server";

import { action } from "@/app/_actions/action";
import { withCancelledLinks } from "@/app/_auth/link-notice";
import { createRole, editRole, getRole, removeRole } from "@/lib/accounts/roles/roles";
import { editRoleSchema, newRoleSchema } from "@/lib/accounts/schemas";
import { allTexts } from "@/lib/base/i18n/texts";
import { idSchema } from "@/lib/base/ids";
import { requireRight } from "@/lib/model/access/actor";

const redirectTo = "/admin/roles";

export const createRoleAction = action.creates(newRoleSchema, async (input, { actor, t }) => {
  await createRole(actor, input);
  return { notice: t("account.roles.created"), redirectTo };
});

export const editRoleAction = action.edits(
  editRoleSchema,
  async ({ id }, { actor }) => {
    requireRight(actor, "grant_rights");
    const { title, rights } = await getRole(actor, id);
    return { title: allTexts(title), rights };
  },
  async (input, { actor, t }) => {
    const outcome = await editRole(actor, input);
    return { notice: withCancelledLinks(t, t("account.roles.saved"), outcome), redirectTo };
  },
);

export const removeRoleAction = action.command(idSchema, async (input, { actor, t }) => {
  const outcome = await removeRole(actor, input);
  return { notice: withCancelledLinks(t, t("account.roles.removed"), outcome), redirectTo };
});
