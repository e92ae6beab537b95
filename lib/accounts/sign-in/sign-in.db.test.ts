import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { apiKeys, rateLimits, sessions, users } from "@/db/schema/accounts";
import { auditLog } from "@/db/schema/audit";
import { closeAccount } from "@/lib/erasure/close-account";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/users";
import { actorOfKey } from "../actors";
import { setBlocked } from "../manage-users";
import { changeEmail, changePassword } from "../own-account";
import { publicProfile } from "../read-users";
import { setGrants } from "../roles/grants";
import { issueKey, ownKey } from "./keys";
import { userOfSession } from "./sessions";
import { signInWithPassword } from "./sign-in";
import { signUp } from "./sign-up";

useDatabase();

const password = "ľúbozvučné heslo";
const HOME = "192.0.2.1";
const signIn = (login: string, typed = password, address = HOME) =>
  signInWithPassword({ login, password: typed }, address);

async function signedIn(given: Parameters<typeof makeUser>[0] = {}) {
  const user = await makeUser({ password, ...given });
  const [session, key] = [await signIn(user.login), await issueKey(user)];
  /** The rights that the open sign-in and the key have now. */
  const access = async () => [
    (await userOfSession(session))?.actor.rights,
    (await actorOfKey(key))?.rights,
  ];
  return { user, session, key, access };
}

test("a new account has no rights, and signs in by login or address in any case", async () => {
  const input = { login: "Jana", email: "jana@example.org", password, superUser: true };
  await signUp(VISITOR, input, HOME);
  for (const login of ["jana", " JANA@example.org "]) {
    const user = await userOfSession(await signIn(login, password.normalize("NFD")));
    expect(user).toMatchObject({ login: "Jana", actor: { superUser: false, rights: [] } });
  }
  await expect(signUp(VISITOR, { ...input, login: "JANA" }, HOME)).rejects.toMatchObject({
    fields: { login: { code: "login_taken" }, email: { code: "email_taken" } },
  });
});

test("secrets are stored only as hashes", async () => {
  const { user, session, key } = await signedIn();
  const stored = JSON.stringify(
    await Promise.all(
      [users, sessions, apiKeys, auditLog].map((table) => db().select().from(table)),
    ),
  );
  for (const secret of [password, session, key]) expect(stored).not.toContain(secret);
  expect(stored).toContain("$argon2id$");
  expect(await ownKey(user)).toMatchObject({ prefix: key.slice(0, 9), lastUsedAt: null });
});

test("a known and an unknown account fail alike, ten times even when tried at once", async () => {
  const { login } = await makeUser({ password });
  for (const tried of [login, "nobody"]) {
    const guesses = Array.from({ length: 12 }, () =>
      signIn(tried, "wrong").catch(({ code }) => code),
    );
    const expected = [...Array(10).fill("sign_in_failed"), ...Array(2).fill("too_many_attempts")];
    expect((await Promise.all(guesses)).sort()).toEqual(expected);
  }
  await expect(signIn(login)).rejects.toMatchObject({ params: { max: 10, minutes: 15 } });
  await expect(signIn("NÓBODY")).rejects.toThrow("too_many_attempts");
  expect(await userOfSession(await signIn(login, password, "192.0.2.2"))).toMatchObject({ login });
  await db().update(rateLimits).set({ resetsAt: sql`now()` });
  expect(await userOfSession(await signIn(login))).toMatchObject({ login });
});

test("rights and blocks reach an open sign-in and a key at once", async () => {
  const { user, access } = await signedIn({ roles: ["power_user"] });
  const id = user.userId;
  await setGrants(OPERATOR, { id, roles: [], rights: ["edit_site"], superUser: false });
  expect(await access()).toEqual([["edit_site"], ["edit_site"]]);
  await setBlocked(OPERATOR, { id, blocked: true });
  expect(await access()).toEqual([undefined, undefined]);
  await expect(signIn(user.login)).rejects.toThrow("sign_in_failed");
  await setBlocked(OPERATOR, { id, blocked: false });
  expect(await access()).toEqual([undefined, ["edit_site"]]);
});

test("a sign-in runs out", async () => {
  const { user, session } = await signedIn();
  await db()
    .update(sessions)
    .set({ expiresAt: sql`now()` })
    .where(eq(sessions.userId, user.userId));
  expect(await userOfSession(session)).toBeUndefined();
});

test("a new password needs the present one, and ends sign-ins and the key", async () => {
  const { user, access } = await signedIn();
  const wrong = { presentPassword: "wrong", password: "another one", email: "new@example.org" };
  for (const change of [changePassword, changeEmail, closeAccount]) {
    await expect(change(user, wrong)).rejects.toMatchObject({
      fields: { presentPassword: { code: "password_wrong" } },
    });
  }
  expect(await access()).toEqual([[], []]);
  const session = await changePassword(user, { ...wrong, presentPassword: password });
  expect(await access()).toEqual([undefined, undefined]);
  expect(await userOfSession(session)).toMatchObject({ email: user.email });
  await expect(signIn(user.login)).rejects.toThrow("sign_in_failed");
});

test("closing an account erases who it was, and keeps what it did", async () => {
  const { user, access } = await signedIn({ login: "leaver", name: "Leaver Lee" });
  await changeEmail(user, { presentPassword: password, email: "leaver@example.net" });
  await closeAccount(user, { presentPassword: password });
  expect(await access()).toEqual([undefined, undefined]);
  expect(await publicProfile(user.userId)).toBeUndefined();
  const entries = await db()
    .select()
    .from(auditLog)
    .where(eq(auditLog.subjectId, user.userId))
    .orderBy(auditLog.id);
  expect(entries.map(({ action }) => action)).toEqual([
    "created",
    "key_issued",
    "changed",
    "closed",
  ]);
  expect(JSON.stringify([entries, await db().select().from(users)])).not.toMatch(/leaver/i);
  expect((await makeUser({ login: "leaver" })).userId).not.toBe(user.userId);
});
