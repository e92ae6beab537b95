"use server";

import { action } from "@/app/_actions/action";
import { withCancelledLinks } from "@/app/_auth/link-notice";
import { createUser } from "@/lib/accounts/create-user";
import { editUser, setBlocked } from "@/lib/accounts/manage-users";
import { issuePasswordLink } from "@/lib/accounts/passwords/password-links";
import { getUser } from "@/lib/accounts/read-users";
import { setGrants } from "@/lib/accounts/roles/grants";
import { listRoles } from "@/lib/accounts/roles/roles";
import {
  blockSchema,
  editUserSchema,
  newUserSchema,
  userGrantsSchema,
} from "@/lib/accounts/schemas";
import { idSchema } from "@/lib/base/ids";
import { can, requireRight } from "@/lib/model/access/actor";
import { grantsFormValues, roleIdentifiers } from "./[id]/rights/form-values";

export const createUserAction = action.creates(newUserSchema, async (input, { actor, t }) => {
  const { id, login } = await createUser(actor, input);
  const tab = can(actor, "grant_rights") ? "/rights" : "";
  return { notice: t("account.users.created", { login }), redirectTo: `/admin/users/${id}${tab}` };
});

export const editUserAction = action.edits(
  editUserSchema,
  async ({ id }, { actor }) => {
    requireRight(actor, "manage_users");
    const { login, email, name, about } = await getUser(actor, id);
    return { login, email, name, about };
  },
  async (input, { actor, t }) => {
    const outcome = await editUser(actor, input);
    return { notice: withCancelledLinks(t, t("account.user.saved"), outcome) };
  },
);

export const setBlockedAction = action.command(blockSchema, async (input, { actor, t }) => {
  const outcome = await setBlocked(actor, input);
  const done = t(input.blocked ? "account.block.done" : "account.block.undone");
  return { notice: withCancelledLinks(t, done, outcome) };
});

export const setGrantsAction = action.edits(
  userGrantsSchema,
  async ({ id }, { actor }) => {
    requireRight(actor, "grant_rights");
    return grantsFormValues(await getUser(actor, id), await listRoles(actor));
  },
  async (input, { actor, t }) => {
    const roles = roleIdentifiers(input.roles, await listRoles(actor));
    const outcome = await setGrants(actor, { ...input, roles });
    return { notice: withCancelledLinks(t, t("account.grants.saved"), outcome) };
  },
);

export const issuePasswordLinkAction = action.creates(
  idSchema,
  async (input, { actor, locale, t }) => ({
    data: await issuePasswordLink(actor, input, locale),
    notice: t("account.link.issued"),
  }),
);
