import type { z } from "zod";
import type { Transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { validate } from "@/lib/base/errors/validate";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import { auditUser } from "./audit";
import { changeAccountsAs, findTarget, requireCredentialsAccess } from "./guards";
import { requireFreeNames } from "./names";
import { hashPassword } from "./passwords/passwords";
import { applyGrants, type Grants } from "./roles/grants";
import { grantsSchema, newUserSchema } from "./schemas";

export type NewUser = z.input<typeof newUserSchema> & Partial<Grants>;

export interface CreatedUser {
  id: number;
  login: string;
}

interface UserRow {
  login: string;
  email: string;
  name: string;
  passwordHash: string | null;
}

/** Adds a user without rights. With no `creator`, they made the account themselves. */
export async function insertUser(
  tx: Transaction,
  row: UserRow,
  creator?: Actor,
): Promise<CreatedUser> {
  await requireFreeNames(tx, row);
  const [user] = await tx.insert(users).values(row).returning({ id: users.id });
  if (!user) throw new Error("The user was not inserted.");
  const self = { userId: user.id, superUser: false, rights: [] };
  await auditUser(tx, creator ?? self, { ...self, login: row.login }, "created");
  return { id: user.id, login: row.login };
}

export async function createUser(actor: Actor, input: NewUser): Promise<CreatedUser> {
  requireRight(actor, "manage_users");
  const { password, ...names } = validate(newUserSchema, input);
  const { roles = [], rights = [], superUser = false } = input;
  const grants = validate(grantsSchema, { roles, rights, superUser });
  const passwordHash = password ? await hashPassword(password) : null;
  return changeAccountsAs(actor, async (tx) => {
    const user = await insertUser(tx, { ...names, passwordHash }, actor);
    if (superUser || roles.length + rights.length > 0) {
      await applyGrants(tx, actor, user.id, grants);
      requireCredentialsAccess(actor, await findTarget(tx, user.id));
    }
    return user;
  });
}
