import { eq } from "drizzle-orm";
import type { z } from "zod";
import type { Db, Transaction } from "@/db/connection";
import { roles, userRoles, users } from "@/db/schema/accounts";
import { changesBetween } from "@/lib/audit/record";
import { invalidValues } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { type Actor, requireRight, requireSuperUser } from "@/lib/model/access/actor";
import { knownRights } from "../actors";
import { auditUser } from "../audit";
import {
  changeAccountsAs,
  credentialsRefusal,
  findEditableUser,
  requireAnotherSuperUser,
  requireNoGain,
} from "../guards";
import { type LinkOutcome, NO_LINKS, reviewLinks } from "../passwords/cancel-links";
import { type grantsSchema, userGrantsSchema } from "../schemas";

/** What a user was given: roles by identifier, and single rights on top. */
export type Grants = z.output<typeof grantsSchema>;

export async function grantsOf(from: Db, id: number): Promise<Grants> {
  const rows = await from
    .select({ role: roles.identifier, rights: users.rights, superUser: users.superUser })
    .from(users)
    .leftJoin(userRoles, eq(userRoles.userId, users.id))
    .leftJoin(roles, eq(roles.id, userRoles.roleId))
    .where(eq(users.id, id))
    .orderBy(roles.id);
  return {
    roles: rows.flatMap(({ role }) => role ?? []),
    rights: knownRights(rows[0]?.rights ?? []),
    superUser: rows[0]?.superUser ?? false,
  };
}

async function findRoles(
  tx: Transaction,
  wanted: string[],
): Promise<(typeof roles.$inferSelect)[]> {
  const all = await tx.select().from(roles).orderBy(roles.id);
  const known = all.map(({ identifier }) => identifier);
  const role = wanted.find((identifier) => !known.includes(identifier));
  if (role === undefined) return all.filter(({ identifier }) => wanted.includes(identifier));
  const params = { role, roles: known.join(", ") };
  throw invalidValues({ roles: { code: "role_unknown", params } });
}

export async function applyGrants(
  tx: Transaction,
  actor: Actor,
  id: number,
  grants: Grants,
): Promise<LinkOutcome> {
  requireRight(actor, "grant_rights");
  const target = await findEditableUser(tx, actor, id);
  if (grants.superUser) requireSuperUser(actor);
  else await requireAnotherSuperUser(tx, target);
  const chosen = await findRoles(tx, grants.roles);
  const rights = knownRights(grants.rights);
  const held = knownRights([...rights, ...chosen.flatMap((role) => role.rights)]);
  if (id === actor.userId) requireNoGain(actor, held);

  const after = { ...grants, rights, roles: chosen.map(({ identifier }) => identifier) };
  const changes = changesBetween(await grantsOf(tx, id), after);
  if (Object.keys(changes).length === 0) return NO_LINKS;
  await tx.update(users).set({ rights, superUser: grants.superUser }).where(eq(users.id, id));
  await tx.delete(userRoles).where(eq(userRoles.userId, id));
  if (chosen.length > 0) {
    await tx.insert(userRoles).values(chosen.map((role) => ({ userId: id, roleId: role.id })));
  }
  if (target.unused && (grants.superUser || held.some((right) => !target.rights.includes(right)))) {
    const appointedBy = credentialsRefusal(actor, target) ? null : actor.userId;
    await tx.update(users).set({ appointedBy }).where(eq(users.id, id));
  }
  await auditUser(tx, actor, target, "rights_changed", changes);
  return reviewLinks(tx, actor, [id]);
}

/** Replaces the user's roles, single rights and super-user mark. */
export async function setGrants(
  actor: Actor,
  input: z.input<typeof userGrantsSchema>,
): Promise<LinkOutcome> {
  requireRight(actor, "grant_rights");
  const { id, ...grants } = validate(userGrantsSchema, input);
  return changeAccountsAs(actor, (tx) => applyGrants(tx, actor, id, grants));
}
