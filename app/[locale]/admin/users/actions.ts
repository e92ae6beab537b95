"use server";

import { action } from "@/app/_actions/action";
import { can, requireRight } from "@/lib/access/actor";
import { createUser } from "@/lib/accounts/create-user";
import { setGrants } from "@/lib/accounts/grants";
import { editUser, setBlocked } from "@/lib/accounts/manage-users";
import { issuePasswordLink } from "@/lib/accounts/password-links";
import { getUser } from "@/lib/accounts/read-users";
import {
  blockSchema,
  editUserSchema,
  newUserSchema,
  userGrantsSchema,
} from "@/lib/accounts/schemas";
import { idSchema } from "@/lib/ids";

export const createUserAction = action.creates(newUserSchema, async (input, { actor, t }) => {
  const { id, login } = await createUser(actor, input);
  // Roles come first, because changing them ends a password link.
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
    await editUser(actor, input);
    return { notice: t("account.user.saved") };
  },
);

export const setBlockedAction = action.command(blockSchema, async (input, { actor, t }) => {
  await setBlocked(actor, input);
  return { notice: t(input.blocked ? "account.block.done" : "account.block.undone") };
});

export const setGrantsAction = action.edits(
  userGrantsSchema,
  async ({ id }, { actor }) => {
    requireRight(actor, "grant_rights");
    return (await getUser(actor, id)).grants;
  },
  async (input, { actor, t }) => {
    await setGrants(actor, input);
    return { notice: t("account.grants.saved") };
  },
);

export const issuePasswordLinkAction = action.creates(
  idSchema,
  async (input, { actor, locale }) => ({
    data: await issuePasswordLink(actor, input, locale),
  }),
);
