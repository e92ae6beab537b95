import { expect, test } from "vitest";
import { closeAccount } from "@/lib/erasure/close-account";
import { OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/users";
import { actorOfKey, actorOfUser } from "./actors";
import { createUser } from "./create-user";
import { editUser, setBlocked } from "./manage-users";
import { issuePasswordLink } from "./passwords/password-links";
import { setPassword } from "./passwords/set-password";
import { listUsers } from "./read-users";
import { type Grants, setGrants } from "./roles/grants";
import { createRole, editRole, removeRole } from "./roles/roles";
import { issueKeyOfSession } from "./sign-in/keys";
import { signInWithPassword } from "./sign-in/sign-in";

useDatabase();

const password = "a long password";
const grants = ({ userId: id }: { userId: number }, given: Partial<Grants> = {}) => ({
  id,
  roles: [],
  rights: [],
  superUser: false,
  ...given,
});

test("the last super-user stays one, even when two demote each other at once", async () => {
  const first = await makeUser({ superUser: true, password });
  const last = "last_super_user";
  await expect(setGrants(first, grants(first))).rejects.toThrow(last);
  await expect(setBlocked(OPERATOR, { id: first.userId, blocked: true })).rejects.toThrow(last);
  await expect(closeAccount(first, { presentPassword: password })).rejects.toThrow(last);

  const second = await makeUser({ superUser: true });
  const race = await Promise.allSettled([
    setGrants(first, grants(second)),
    setGrants(second, grants(first)),
  ]);
  expect(race.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});

test("a request that was waiting cannot undo the block or demotion of its sender", async () => {
  const demoted = await makeUser({ superUser: true });
  const [stripped, blocked] = [
    await makeUser({ roles: ["user_manager"] }),
    await makeUser({ roles: ["user_manager"] }),
  ];
  await setGrants(OPERATOR, grants(demoted));
  await setGrants(OPERATOR, grants(stripped));
  await setBlocked(OPERATOR, { id: blocked.userId, blocked: true });

  await expect(setGrants(demoted, grants(demoted, { superUser: true }))).rejects.toThrow(
    "super_user_required",
  );
  await expect(setGrants(stripped, grants(stripped, { roles: ["user_manager"] }))).rejects.toThrow(
    "right_required",
  );
  await expect(setBlocked(blocked, { id: blocked.userId, blocked: false })).rejects.toThrow(
    "sign_in_required",
  );
});

test("a sign-in that a new password has ended makes no key", async () => {
  const { login, userId } = await makeUser({ password });
  const sessionId = await signInWithPassword({ login, password }, "");
  expect(await actorOfKey(await issueKeyOfSession(sessionId))).toMatchObject({ userId });
  await setPassword(OPERATOR, login, "another password");
  await expect(issueKeyOfSession(sessionId)).rejects.toThrow("sign_in_required");
});

test("manage_users alone grants nothing, and opens no account with more rights", async () => {
  const manager = await makeUser({ rights: ["manage_users"] });
  const editor = await makeUser({ roles: ["data_editor"] });
  const { userId: id, login, email } = editor;
  const names = { login: "new", email: "new@example.org" };
  await expect(createUser(manager, { ...names, rights: ["manage_users"] })).rejects.toThrow(
    "right_required",
  );
  await expect(setGrants(manager, grants(editor))).rejects.toThrow("right_required");
  await expect(setBlocked(manager, { id, blocked: true })).rejects.toThrow("right_required");
  expect((await listUsers(manager, { search: names.email })).total).toBe(0);

  const details = { id, login, email, name: "Renamed", about: "" };
  const more = "user_has_more_rights";
  await expect(editUser(manager, { ...details, email: names.email })).rejects.toThrow(more);
  await expect(issuePasswordLink(manager, { id }, "en")).rejects.toThrow(more);
  await expect(setPassword(manager, login, password)).rejects.toThrow(more);
  await expect(setPassword(manager, manager.login, password)).rejects.toThrow("own_credentials");
  await editUser(manager, details);
  expect((await listUsers(manager, { search: "renamed" })).users).toMatchObject([{ id, email }]);
});

test("nobody gives themselves a right, singly or through a role", async () => {
  const title = { en: "Head of staff" };
  const { id, identifier } = await createRole(OPERATOR, { title, rights: ["grant_rights"] });
  const head = await makeUser({ roles: [identifier] });
  const own = "own_rights";
  await expect(setGrants(head, grants(head, { rights: ["edit_site"] }))).rejects.toThrow(own);
  await expect(setGrants(head, grants(head, { roles: ["data_editor"] }))).rejects.toThrow(own);
  await expect(editRole(head, { id, title, rights: ["edit_site"] })).rejects.toThrow(own);

  await editRole(OPERATOR, { id, title, rights: ["edit_site"] });
  expect((await actorOfUser(head.userId))?.rights).toEqual(["edit_site"]);
  await removeRole(OPERATOR, { id });
  expect((await actorOfUser(head.userId))?.rights).toEqual([]);
});

test("users are found without case or accents, a page at a time", async () => {
  for (let at = 10; at < 37; at++) await makeUser({ login: `clerk${at}`, name: "Ľubica Šťastná" });
  const { users, total, page } = await listUsers(OPERATOR, { search: "STASTNA lubica", page: 9 });
  expect([users.map(({ login }) => login), total, page]).toEqual([["clerk35", "clerk36"], 27, 2]);
  expect((await listUsers(OPERATOR, { search: "%\0" })).total).toBe(0);
});
