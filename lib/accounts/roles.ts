import { eq, sql } from "drizzle-orm";
import type { z } from "zod";
import { db, type Transaction } from "@/db/connection";
import { roles, userRoles } from "@/db/schema/accounts";
import type { AuditChanges } from "@/db/schema/audit";
import { type Actor, type Right, requireRight } from "@/lib/access/actor";
import { type AuditAction, changesBetween, recordAudit } from "@/lib/audit/record";
import { suggestIdentifier } from "@/lib/dictionary/identifier";
import { Refusal } from "@/lib/errors/refusal";
import { validate } from "@/lib/errors/validate";
import type { Texts } from "@/lib/i18n/texts";
import { idSchema } from "@/lib/ids";
import { knownRights } from "./actors";
import { endPasswordLinks } from "./grants";
import { changeAccountsAs, requireNoGain } from "./guards";
import { requireUserRight } from "./read-users";
import { editRoleSchema, newRoleSchema } from "./schemas";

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
    const taken = (await tx.select().from(roles)).map(({ identifier }) => identifier);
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

export async function editRole(actor: Actor, input: z.input<typeof editRoleSchema>): Promise<void> {
  requireRight(actor, "grant_rights");
  const { id, title, rights } = validate(editRoleSchema, input);
  const values = { title, rights: knownRights(rights) };
  await changeAccountsAs(actor, async (tx) => {
    const role = await findRole(tx, id);
    const added = values.rights.filter((right) => !role.rights.includes(right));
    if (added.length > 0) {
      const holders = await tx.select().from(userRoles).where(eq(userRoles.roleId, id));
      const holderIds = holders.map(({ userId }) => userId);
      if (holderIds.some((holder) => holder === actor.userId)) requireNoGain(actor, added);
      await endPasswordLinks(tx, holderIds);
    }
    await tx.update(roles).set(values).where(eq(roles.id, id));
    await auditRole(tx, actor, role, "changed", changesBetween(role, values));
  });
}

/** Its holders lose the rights that they had only through it. */
export async function removeRole(actor: Actor, input: z.input<typeof idSchema>): Promise<void> {
  requireRight(actor, "grant_rights");
  const { id } = validate(idSchema, input);
  await changeAccountsAs(actor, async (tx) => {
    const role = await findRole(tx, id);
    await tx.delete(roles).where(eq(roles.id, id));
    await auditRole(tx, actor, role, "removed", { rights: [role.rights, null] });
  });
}
