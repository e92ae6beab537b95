import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { type Db, db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { validate } from "@/lib/base/errors/validate";
import { IS_ACTIVE } from "../actors";
import { insertUser } from "../create-user";
import { changeAccounts } from "../guards";
import { setupLink } from "../passwords/links";
import { hashPassword } from "../passwords/passwords";
import { applyGrants } from "../roles/grants";
import { setupSchema } from "../schemas";
import { openSession } from "./sessions";
import { issueToken, linkExpired, spendToken, tokenIsLive } from "./tokens";

export const SETUP_HOURS = 24;

async function hasSuperUser(from: Db): Promise<boolean> {
  return (await from.$count(users, and(eq(users.superUser, true), IS_ACTIVE))) > 0;
}

/** A link that makes the first super-user. Undefined once there is one. */
export function issueSetupLink(): Promise<string | undefined> {
  return changeAccounts(async (tx) => {
    if (await hasSuperUser(tx)) return undefined;
    return setupLink(await issueToken(tx, { purpose: "setup", hours: SETUP_HOURS }));
  });
}

export async function setupIsOpen(token: string): Promise<boolean> {
  return (await tokenIsLive("setup", token)) && !(await hasSuperUser(db()));
}

/** Makes the first super-user, and returns the id of their session. */
export async function completeSetup(input: z.input<typeof setupSchema>): Promise<string> {
  const { token, password, ...names } = validate(setupSchema, input);
  if (!(await setupIsOpen(token))) throw linkExpired();
  const passwordHash = await hashPassword(password);
  return changeAccounts(async (tx) => {
    await spendToken(tx, "setup", token);
    if (await hasSuperUser(tx)) throw linkExpired();
    const { id } = await insertUser(tx, { ...names, passwordHash });
    // The link is what entitles the new user to this grant, and the log names them as its author.
    const founder = { userId: id, superUser: true, rights: [] };
    await applyGrants(tx, founder, id, { roles: [], rights: [], superUser: true });
    return openSession(tx, id);
  });
}
