import { eq, sql } from "drizzle-orm";
import type { z } from "zod";
import { type Db, db, type Transaction } from "@/db/connection";
import type { AuditChanges } from "@/db/schema/audit";
import { informationPages } from "@/db/schema/site";
import { type AuditAction, changesBetween, recordAudit } from "@/lib/audit/record";
import { invalidValues, Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { moved, storeOrder } from "@/lib/base/reorder";
import type { Actor } from "@/lib/model/access/actor";
import { changeSite } from "./change";
import { type PageInput, pageIdSchema, pageMoveSchema, pageSchema } from "./schemas";
import { isSlug, suggestSlug } from "./slug";

export type InformationPage = typeof informationPages.$inferSelect;

export function listPages(from: Db = db()): Promise<InformationPage[]> {
  return from.select().from(informationPages).orderBy(informationPages.position);
}

export async function getPage(id: number, from: Db = db()): Promise<InformationPage> {
  const [page] = await from.select().from(informationPages).where(eq(informationPages.id, id));
  if (!page) throw new Refusal("not_found", "page_not_found");
  return page;
}

export async function findPage(slug: string): Promise<InformationPage | undefined> {
  if (!isSlug(slug)) return undefined;
  return (await db().select().from(informationPages).where(eq(informationPages.slug, slug)))[0];
}

function auditPage(
  tx: Transaction,
  actor: Actor,
  { id, slug }: InformationPage,
  action: AuditAction,
  changes?: AuditChanges,
): Promise<void> {
  return recordAudit(tx, actor, { subject: "page", subjectId: id, label: slug, action, changes });
}

/** Changes the page with that id, or adds one after the others. */
export function savePage(actor: Actor, input: PageInput): Promise<InformationPage> {
  return changeSite(actor, async (tx) => {
    const { id, slug, ...texts } = validate(pageSchema, input);
    const before = id === undefined ? undefined : await getPage(id, tx);
    const taken = (await listPages(tx)).flatMap((page) => (page.id === id ? [] : page.slug));
    if (slug && taken.includes(slug)) throw invalidValues({ slug: { code: "page_slug_taken" } });
    const wanted = { ...texts, slug: slug || before?.slug || suggestSlug(texts.title, taken) };
    const changes = changesBetween(before ?? {}, wanted);
    if (before && Object.keys(changes).length === 0) return before;
    const write = before
      ? tx
          .update(informationPages)
          .set({ ...wanted, updatedAt: sql`now()` })
          .where(eq(informationPages.id, before.id))
      : tx.insert(informationPages).values({ ...wanted, position: taken.length + 1 });
    const [page] = await write.returning();
    if (!page) throw new Error("The page was not stored.");
    await auditPage(tx, actor, page, before ? "changed" : "created", changes);
    return page;
  });
}

export function movePage(
  actor: Actor,
  input: z.input<typeof pageMoveSchema>,
): Promise<InformationPage> {
  return changeSite(actor, async (tx) => {
    const { id, place } = validate(pageMoveSchema, input);
    const page = await getPage(id, tx);
    if (await storeOrder(tx, informationPages, moved(await listPages(tx), id, place))) {
      await auditPage(tx, actor, page, "reordered");
    }
    return getPage(id, tx);
  });
}

/** Its text stays in the audit log. */
export function removePage(
  actor: Actor,
  input: z.input<typeof pageIdSchema>,
): Promise<InformationPage> {
  return changeSite(actor, async (tx) => {
    const page = await getPage(validate(pageIdSchema, input).id, tx);
    await tx.delete(informationPages).where(eq(informationPages.id, page.id));
    await storeOrder(tx, informationPages, await listPages(tx));
    await auditPage(tx, actor, page, "removed", changesBetween(page, { title: null, body: null }));
    return page;
  });
}
