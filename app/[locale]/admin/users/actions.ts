"use server";

import { action } from "@/app/_actions/action";
import { can } from "@/lib/access/actor";
import { createUser } from "@/lib/accounts/create-user";
import { setGrants } from "@/lib/accounts/grants";
import { editUser, setBlocked } from "@/lib/accounts/manage-users";
import { issuePasswordLink } from "@/lib/accounts/password-links";
import {
  blockSchema,
  editUserSchema,
  newUserSchema,
  userGrantsSchema,
} from "@/lib/accounts/schemas";
import { idSchema } from "@/lib/ids";

export const createUserAction = action(newUserSchema, async (input, { actor, t }) => {
  const { id, login } = await createUser(actor, input);
  // Roles come first, because changing them ends a password link.
  const tab = can(actor, "grant_rights") ? "/rights" : "";
  return { notice: t("account.users.created", { login }), redirectTo: `/admin/users/${id}${tab}` };
});

export const editUserAction = action(editUserSchema, async (input, { actor, t }) => {
  await editUser(actor, input);
  return { notice: t("account.user.saved") };
});

export const setBlockedAction = action(blockSchema, async (input, { actor, t }) => {
  await setBlocked(actor, input);
  return { notice: t(input.blocked ? "account.block.done" : "account.block.undone") };
});

export const setGrantsAction = action(userGrantsSchema, async (input, { actor, t }) => {
  await setGrants(actor, input);
  return { notice: t("account.grants.saved") };
});

export const issuePasswordLinkAction = action(idSchema, async (input, { actor, locale }) => ({
  data: await issuePasswordLink(actor, input, locale),
}));
