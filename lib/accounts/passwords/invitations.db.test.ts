import { expect, test } from "vitest";
import { readAuditLog } from "@/lib/audit-log/read";
import { closeAccount } from "@/lib/erasure/close-account";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/users";
import { createUser } from "../create-user";
import { editUser, setBlocked } from "../manage-users";
import { getUser } from "../read-users";
import { type Grants, setGrants } from "../roles/grants";
import { createRole, editRole, removeRole } from "../roles/roles";
import { issueKey } from "../sign-in/keys";
import { userOfSession } from "../sign-in/sessions";
import { issuePasswordLink, passwordLinkState, resetPassword } from "./password-links";

useDatabase();

const password = "a long password";
const MORE = "user_has_more_rights";
const newManager = () => makeUser({ roles: ["user_manager"] });
const tokenIn = (link: string) => /token=(\w+)/.exec(link)?.[1] ?? "";
const invite = async (actor: Actor, id: number) =>
  tokenIn(await issuePasswordLink(actor, { id }, "en"));
const grant = (actor: Actor, id: number, given: Partial<Grants>) =>
  setGrants(actor, { id, roles: [], rights: [], superUser: false, ...given });

let count = 0;
function newcomer(creator: Actor) {
  const login = `newcomer${++count}`;
  return createUser(creator, { login, email: `${login}@example.org` });
}

async function appointEditor(manager: Actor) {
  const user = await newcomer(manager);
  await grant(manager, user.id, { roles: ["data_editor"] });
  return user;
}

async function rightsAfterUsing(token: string) {
  return (await userOfSession(await resetPassword({ token, password })))?.actor.rights;
}

test("a manager lets in the editor they appointed, and cannot enter the account after that", async () => {
  const manager = await newManager();
  const { id, login } = await appointEditor(manager);
  await editUser(manager, { id, login, email: "mended@example.org", name: "", about: "" });
  expect(await rightsAfterUsing(await invite(manager, id))).toContain("edit_record");
  await expect(invite(manager, id)).rejects.toThrow(MORE);
  await grant(manager, id, { roles: ["data_editor"], rights: ["edit_site"] });
  await expect(invite(manager, id)).rejects.toThrow(MORE);
});

test("a link made before the role still works when its maker gives the role", async () => {
  const manager = await newManager();
  const { id } = await newcomer(await newManager());
  const token = await invite(manager, id);
  expect(await grant(manager, id, { roles: ["data_editor"] })).toEqual({ cancelledLinks: [] });
  expect(await rightsAfterUsing(token)).toContain("edit_record");
});

test("a manager cannot open an unused account to which somebody else gave rights", async () => {
  const [manager, colleague] = [await newManager(), await newManager()];
  const ofColleague = await appointEditor(colleague);
  await expect(invite(manager, ofColleague.id)).rejects.toThrow(MORE);
  await grant(manager, ofColleague.id, { roles: ["data_editor", "datastore_manager"] });
  await expect(invite(manager, ofColleague.id)).rejects.toThrow(MORE);

  for (const more of [{ rights: ["edit_site" as const] }, { superUser: true }]) {
    const { id } = await appointEditor(manager);
    await grant(OPERATOR, id, { roles: ["data_editor"], ...more });
    await expect(invite(manager, id)).rejects.toMatchObject({ kind: "forbidden" });
  }
});

test("an account that is used through its key is not an unused one", async () => {
  const manager = await newManager();
  const { id } = await appointEditor(manager);
  await issueKey(OPERATOR, id);
  await expect(invite(manager, id)).rejects.toThrow(MORE);
});

test("a link that is cancelled is named to whoever did it, in the log, on the user's page and to its holder", async () => {
  const causes: Record<string, (manager: number, id: number, role: number) => Promise<unknown>> = {
    "more rights": (_, id) => grant(OPERATOR, id, { rights: ["edit_site"] }),
    "a wider role": (_, _id, id) =>
      editRole(OPERATOR, { id, title: { en: `Clerk ${id}` }, rights: ["edit_site"] }),
    "a block": (_, id) => setBlocked(OPERATOR, { id, blocked: true }),
    "a new address": (_, id) =>
      editUser(OPERATOR, {
        id,
        login: `newcomer${count}`,
        email: "n@example.org",
        name: "",
        about: "",
      }),
    "a demoted maker": (manager) => grant(OPERATOR, manager, { rights: ["manage_users"] }),
    "a blocked maker": (id) => setBlocked(OPERATOR, { id, blocked: true }),
  };
  for (const [cause, change] of Object.entries(causes)) {
    const manager = await newManager();
    const role = await createRole(OPERATOR, { title: { en: cause }, rights: ["edit_record"] });
    const { id, login } = await newcomer(manager);
    await grant(manager, id, { roles: [role.identifier] });
    const token = await invite(manager, id);
    expect((await getUser(OPERATOR, id)).link).toMatchObject({ cancelledAt: null });

    expect(await change(manager.userId, id, role.id), cause).toMatchObject({
      cancelledLinks: [login],
    });
    expect(await passwordLinkState(token), cause).toBe("cancelled");
    await expect(resetPassword({ token, password })).rejects.toThrow("link_expired");
    expect((await getUser(OPERATOR, id)).link).toMatchObject({ cancelledAt: expect.any(Date) });
    const { entries } = await readAuditLog(OPERATOR, { search: login });
    expect(
      entries.map(({ action }) => action),
      cause,
    ).toContain("password_link_cancelled");
  }
});

test("a link ends with its maker's role or account", async () => {
  const rights = ["manage_users", "grant_rights"] as const;
  const role = await createRole(OPERATOR, { title: { en: "Recruiter" }, rights: [...rights] });
  const recruiter = await makeUser({ roles: [role.identifier] });
  const { id, login } = await appointEditor(recruiter);
  await invite(recruiter, id);
  expect(await removeRole(OPERATOR, role)).toEqual({ cancelledLinks: [login] });

  const leaver = await makeUser({ roles: ["user_manager"], password });
  const token = await invite(leaver, (await appointEditor(leaver)).id);
  await closeAccount(leaver, { presentPassword: password });
  expect(await passwordLinkState(token)).toBe("cancelled");
});
