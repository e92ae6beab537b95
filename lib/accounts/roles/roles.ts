import { and, eq, inArray, isNotNull, ne, sql } from "drizzle-orm";
import type { z } from "zod";
import { db, type Transaction } from "@/db/connection";
import { roles, userRoles, users } from "@/db/schema/accounts";
import type { AuditChanges } from "@/db/schema/audit";
import { type AuditAction, changesBetween, recordAudit } from "@/lib/audit/record";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import type { Texts } from "@/lib/base/i18n/texts";
import { idSchema } from "@/lib/base/ids";
import { type Actor, type Right, requireRight } from "@/lib/model/access/actor";
import { suggestIdentifier } from "@/lib/model/text/identifier";
import { knownRights } from "../actors";
import { changeAccountsAs, requireNoGain } from "../guards";
import { type LinkOutcome, NO_LINKS, reviewLinks } from "../passwords/cancel-links";
import { requireUserRight } from "../read-users";
import { editRoleSchema, newRoleSchema } from "../schemas";
import { requireFreeTitle } from "./role-titles";

export interface Role {
  id: number;
  identifier: string;
  title: Texts;
  rights: Right[];
  holders: number;
}

type RoleRow = typeof roles.$inferSelect;

export async function listRoles(actor: Actor): Promise<Role[]> {
  requireUserRight(actor);
  const { id, identifier, title, rights } = roles;
  const holders = sql<number>`(select count(*)::int from user_roles where role_id = roles.id)`;
  const rows = await db()
    .select({ id, identifier, title, rights, holders })
    .from(roles)
    .orderBy(id);
  return rows.map((role) => ({ ...role, rights: knownRights(role.rights) }));
}

export async function getRole(actor: Actor, id: number): Promise<Role> {
  const role = (await listRoles(actor)).find((each) => each.id === id);
  if (!role) throw new Refusal("not_found", "role_not_found");
  return role;
}

async function findRole(tx: Transaction, id: number): Promise<RoleRow> {
  const [role] = await tx.select().from(roles).where(eq(roles.id, id));
  if (!role) throw new Refusal("not_found", "role_not_found");
  return role;
}

function selectHolders(tx: Transaction, roleId: number) {
  return tx.select({ id: userRoles.userId }).from(userRoles).where(eq(userRoles.roleId, roleId));
}

async function holdersOf(tx: Transaction, roleId: number): Promise<number[]> {
  return (await selectHolders(tx, roleId)).map(({ id }) => id);
}

/**
 * Call when the actor adds rights to a role. It clears `appointedBy` for holders whom somebody else
 * appointed, since that manager no longer granted all of their rights.
 */
async function endOtherAppointments(tx: Transaction, actor: Actor, roleId: number): Promise<void> {
  const byAnother =
    actor.userId === null ? isNotNull(users.appointedBy) : ne(users.appointedBy, actor.userId);
  await tx
    .update(users)
    .set({ appointedBy: null })
    .where(and(inArray(users.id, selectHolders(tx, roleId)), byAnother));
}

function auditRole(
  tx: Transaction,
  actor: Actor,
  { id, identifier }: RoleRow,
  action: AuditAction,
  changes: AuditChanges,
): Promise<void> {
  const entry = { subjectId: id, label: identifier, action, changes };
  return recordAudit(tx, actor, { subject: "role", ...entry });
}

/** The identifier, which `datacamp user create --role` takes, is made of the title and then kept. */
export async function createRole(
  actor: Actor,
  input: z.input<typeof newRoleSchema>,
): Promise<{ id: number; identifier: string }> {
  requireRight(actor, "grant_rights");
  const { title, rights } = validate(newRoleSchema, input);
  const values = { title, rights: knownRights(rights) };
  return changeAccountsAs(actor, async (tx) => {
    const all = await tx.select().from(roles);
    requireFreeTitle(title, all);
    const taken = all.map(({ identifier }) => identifier);
    const identifier = suggestIdentifier(title.en, taken, "role");
    const [role] = await tx
      .insert(roles)
      .values({ ...values, identifier })
      .returning();
    if (!role) throw new Error("The role was not inserted.");
    await auditRole(tx, actor, role, "created", changesBetween({}, values));
    return { id: role.id, identifier };
  });
}

export async function editRole(
  actor: Actor,
  input: z.input<typeof editRoleSchema>,
): Promise<LinkOutcome> {
  requireRight(actor, "grant_rights");
  const { id, title, rights } = validate(editRoleSchema, input);
  const values = { title, rights: knownRights(rights) };
  return changeAccountsAs(actor, async (tx) => {
    const role = await findRole(tx, id);
    requireFreeTitle(title, await tx.select().from(roles), role);
    const holderIds = await holdersOf(tx, id);
    const added = values.rights.filter((right) => !role.rights.includes(right));
    if (added.length > 0) {
      if (holderIds.some((holder) => holder === actor.userId)) requireNoGain(actor, added);
      await endOtherAppointments(tx, actor, id);
    }
    await tx.update(roles).set(values).where(eq(roles.id, id));
    const changes = changesBetween(role, values);
    await auditRole(tx, actor, role, "changed", changes);
    return changes.rights ? reviewLinks(tx, actor, holderIds) : NO_LINKS;
  });
}

/** Its holders lose the rights that they had only through it. */
export async function removeRole(
  actor: Actor,
  input: z.input<typeof idSchema>,
): Promise<LinkOutcome> {
  requireRight(actor, "grant_rights");
  const { id } = validate(idSchema, input);
  return changeAccountsAs(actor, async (tx) => {
    const role = await findRole(tx, id);
    const holderIds = await holdersOf(tx, id);
    await tx.delete(roles).where(eq(roles.id, id));
    await auditRole(tx, actor, role, "removed", { rights: [role.rights, null] });
    return reviewLinks(tx, actor, holderIds);
  });
}
