import { randomBytes } from "node:crypto";
import { actorOfUser } from "@/lib/accounts/actors";
import { createUser, type NewUser } from "@/lib/accounts/create-user";
import { OPERATOR } from "@/lib/model/access/actor";

/** A stored user, as an actor: `await makeUser({ roles: ["data_editor"] })`. Needs a database. */
export async function makeUser(given: Partial<NewUser> = {}) {
  const login = given.login ?? `user-${randomBytes(4).toString("hex")}`;
  const email = given.email ?? `${login}@example.org`;
  const { id } = await createUser(OPERATOR, { ...given, login, email });
  const actor = await actorOfUser(id);
  if (!actor) throw new Error(`The user ${login} was not stored.`);
  return { ...actor, login, email };
}
