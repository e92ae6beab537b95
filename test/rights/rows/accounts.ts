import { transaction } from "@/db/connection";
import type { NewUser } from "@/lib/accounts/create-user";
import { createRole } from "@/lib/accounts/roles/roles";
import { issueToken } from "@/lib/accounts/sign-in/tokens";
import { OPERATOR } from "@/lib/model/access/actor";
import { makeUser } from "../../users";
import {
  action,
  EVERYONE,
  NOBODY,
  once,
  only,
  PASSWORD,
  page,
  type Row,
  SIGNED_IN,
  SUPER_USER,
  unique,
} from "../table";

const MANAGER = only("user_manager");
const own = { ownAccounts: true };
const presentPassword = PASSWORD;
const role = () => ({ title: { en: unique("Reviewer") }, rights: [] });
const noGrants = { roles: [], rights: [], superUser: false };
const profile = { name: "", about: "", locale: "", recordsPerPage: "" };
const member = once(() => makeUser({ password: PASSWORD }));

function names() {
  const login = unique("member");
  return { login, email: `${login}@example.org`, name: "", about: "", password: PASSWORD };
}

const aUser = (who: Partial<NewUser>, input: () => object) => async () => ({
  id: (await makeUser(who)).userId,
  ...input(),
});
const aRole = async () => ({ ...role(), id: (await createRole(OPERATOR, role())).id });
const aToken = (purpose: "setup" | "password") => async () => {
  const { userId } = await makeUser();
  return {
    ...names(),
    token: await transaction((tx) => issueToken(tx, { purpose, hours: 1, userId })),
  };
};

/** The same operation on a plain user, on one with rights that a manager lacks, and on a super-user. */
function onUsers(name: string, input: () => object, onEditor: Row["allowed"]): Row[] {
  return [
    action(name, MANAGER, aUser({}, input)),
    action(name, onEditor, aUser({ roles: ["data_editor"] }, input), { when: "on an editor" }),
    action(name, SUPER_USER, aUser({ superUser: true }, input), { when: "on a super-user" }),
  ];
}

export const rows: Row[] = [
  action("signInAction", EVERYONE, async () => ({ ...(await member()), password: PASSWORD }), own),
  action("signOutAction", EVERYONE, {}, own),
  action("signUpAction", EVERYONE, names, own),
  action("setUpPortalAction", NOBODY, aToken("setup"), { when: "once there is a super-user" }),
  action("requestPasswordLinkAction", EVERYONE, { login: "nobody" }),
  action("resetPasswordAction", EVERYONE, aToken("password"), own),
  action("resetPasswordAction", NOBODY, aToken("setup"), { when: "with another kind of link" }),

  page("/account", SIGNED_IN),
  page("/account/security", SIGNED_IN),
  page("/account/api", SIGNED_IN),
  page("/users/[id]", EVERYONE, "/users/1"),
  action("updateProfileAction", SIGNED_IN, profile),
  action("changeEmailAction", SIGNED_IN, () => ({ ...names(), presentPassword }), own),
  action("changePasswordAction", SIGNED_IN, { presentPassword, password: PASSWORD }, own),
  action("closeAccountAction", SIGNED_IN, { presentPassword }, own),
  action("issueKeyAction", SIGNED_IN, {}, own),
  action("endKeyAction", SIGNED_IN, {}, own),

  page("/admin/users", MANAGER),
  page("/admin/users/new", MANAGER),
  page("/admin/users/[id]", MANAGER, "/admin/users/1"),
  page("/admin/users/[id]/rights", MANAGER, "/admin/users/1/rights"),
  action("createUserAction", MANAGER, names),
  action("createUserAction", SUPER_USER, () => ({ ...names(), superUser: true }), {
    when: "as a super-user",
  }),
  ...onUsers("editUserAction", names, SUPER_USER),
  ...onUsers("issuePasswordLinkAction", () => ({}), SUPER_USER),
  ...onUsers("setBlockedAction", () => ({ blocked: true }), MANAGER),
  ...onUsers("setGrantsAction", () => noGrants, MANAGER),
  action(
    "setGrantsAction",
    SUPER_USER,
    aUser({}, () => ({ ...noGrants, superUser: true })),
    { when: "making a super-user" },
  ),

  page("/admin/roles", MANAGER),
  page("/admin/roles/new", MANAGER),
  page("/admin/roles/[id]", MANAGER, "/admin/roles/1"),
  action("createRoleAction", MANAGER, role),
  action("editRoleAction", MANAGER, aRole),
  action("removeRoleAction", MANAGER, aRole),
];
