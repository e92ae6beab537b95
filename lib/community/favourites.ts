import { and, desc, eq, gt, isNull, lt, or, type SQL, sql } from "drizzle-orm";
import type { z } from "zod";
import { db, type Transaction, transaction } from "@/db/connection";
import { favourites } from "@/db/schema/community";
import { requireUser } from "@/lib/accounts/guards";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { idSchema } from "@/lib/base/ids";
import { LIMITS } from "@/lib/base/limits";
import { getView } from "@/lib/dictionary/reading/views";
import type { Chore } from "@/lib/jobs/kind";
import type { Actor } from "@/lib/model/access/actor";
import { globalSearchNotice } from "@/lib/query/notices";
import { ALL_RECORDS, parseRecordQuery } from "@/lib/query/record-query";
import { parseSearchText } from "@/lib/query/search-text";
import { getRecord } from "@/lib/records/read/get";
import { type Paged, pageOf } from "./paging";
import { asUser, holdPlace, isAt, keyOf, type Place, type PlaceKey, readPlaces } from "./places";
import { restoreSearch, type SavedSearch, storeSearch } from "./saved-search";
import { type FavouriteInput, favouriteSchema, noteSchema } from "./schemas";

export interface Noted {
  id: number;
  note: string;
}

export interface Found {
  kept?: Noted;
  /** The id of a favourite whose removal can still be undone. */
  removed?: number;
}

/** A saved dataset, record or search in a dataset, or else a search of all datasets. */
export type Favourite = Noted &
  ({ place: Place; search?: SavedSearch | "unusable" } | { everywhere: string });

/** What a favourite points at, in stored form. Without a `key` it is a search of all datasets. */
interface Subject {
  key?: PlaceKey;
  search: string;
}

const UNDO_SINCE = sql`now() - interval '10 minutes'`;
const IS_KEPT = isNull(favourites.removedAt);
const IS_JUST_REMOVED = gt(favourites.removedAt, UNDO_SINCE);

function isThis(userId: number, { key, search }: Subject): SQL | undefined {
  const where = key ? isAt(favourites, key) : isNull(favourites.datasetId);
  return and(eq(favourites.userId, userId), where, eq(favourites.search, search));
}

function everywhere(q: string): Subject {
  return { search: new URLSearchParams({ q }).toString() };
}

async function holdSubject(
  tx: Transaction,
  actor: Actor,
  { dataset, record, query }: FavouriteInput,
): Promise<Subject> {
  const asked = record ? ALL_RECORDS : parseRecordQuery(new URLSearchParams(query));
  if (dataset) {
    const { view, ...key } = await holdPlace(tx, actor, { dataset, record });
    return { key, search: storeSearch(view, asked) };
  }
  const notice = globalSearchNotice(parseSearchText(asked.q));
  if (notice) throw new Refusal("bad_argument", notice.code, notice.params);
  return everywhere(asked.q);
}

function isOwn(actor: Actor, id: number): SQL | undefined {
  return and(eq(favourites.userId, requireUser(actor)), eq(favourites.id, id));
}

function requireFound(rows: unknown[]): void {
  if (rows.length === 0) throw new Refusal("not_found", "favourite_not_found");
}

/**
 * Call it after the write, so that the new favourite is counted. The refusal rolls the write back.
 */
async function requireWithinLimit(tx: Transaction, userId: number): Promise<void> {
  const kept = await tx.$count(favourites, and(eq(favourites.userId, userId), IS_KEPT));
  if (kept > LIMITS.favourites) {
    throw new Refusal("conflict", "too_many_favourites", { max: LIMITS.favourites });
  }
}

/** Saving the same thing again only replaces its note. */
export async function saveFavourite(actor: Actor, input: FavouriteInput): Promise<void> {
  await asUser(actor, async (tx, userId) => {
    const { note } = validate(favouriteSchema, input);
    const subject = await holdSubject(tx, actor, input);
    const { count } = await tx
      .update(favourites)
      .set({ note, removedAt: null })
      .where(isThis(userId, subject));
    if (count === 0) {
      await tx.insert(favourites).values({ userId, ...subject.key, search: subject.search, note });
    }
    await requireWithinLimit(tx, userId);
  });
}

export async function noteOf(actor: Actor, id: number): Promise<string> {
  const rows = await db()
    .select({ note: favourites.note })
    .from(favourites)
    .where(isOwn(actor, id));
  requireFound(rows);
  return rows[0]?.note ?? "";
}

export async function changeNote(actor: Actor, input: z.input<typeof noteSchema>): Promise<void> {
  const { id, note } = validate(noteSchema, input);
  await transaction(async (tx) => {
    const kept = and(isOwn(actor, id), IS_KEPT);
    requireFound(await tx.update(favourites).set({ note }).where(kept).returning());
  });
}

/**
 * Marks a favourite as removed. It can be restored for ten minutes, and a chore then deletes it.
 */
export async function removeFavourite(
  actor: Actor,
  input: z.input<typeof idSchema>,
): Promise<void> {
  const { id } = validate(idSchema, input);
  const removedAt = sql`coalesce(${favourites.removedAt}, now())`;
  requireFound(
    await db().update(favourites).set({ removedAt }).where(isOwn(actor, id)).returning(),
  );
}

/** Undoes a removal: the favourite is back in its place in the list, with its note. */
export async function restoreFavourite(
  actor: Actor,
  input: z.input<typeof idSchema>,
): Promise<void> {
  await asUser(actor, async (tx, userId) => {
    const own = isOwn(actor, validate(idSchema, input).id);
    requireFound(await tx.update(favourites).set({ removedAt: null }).where(own).returning());
    await requireWithinLimit(tx, userId);
  });
}

export const deleteRemovedFavourites: Chore = {
  name: "delete_removed_favourites",
  schedule: "23 * * * *",
  run: async () => db().delete(favourites).where(lt(favourites.removedAt, UNDO_SINCE)),
};

/** The id of the favourite that the actor removed last, while that can be undone. */
export async function lastRemovedFavourite(actor: Actor): Promise<number | undefined> {
  const [last] = await db()
    .select({ id: favourites.id })
    .from(favourites)
    .where(and(eq(favourites.userId, requireUser(actor)), IS_JUST_REMOVED))
    .orderBy(desc(favourites.removedAt))
    .limit(1);
  return last?.id;
}

/** Finds the actor's favourite of a subject. For a visitor it makes no query. */
async function find({ userId }: Actor, subject: Subject): Promise<Found> {
  if (userId === null) return {};
  const { id, note, removedAt } = favourites;
  const [row] = await db()
    .select({ id, note, removedAt })
    .from(favourites)
    .where(and(isThis(userId, subject), or(IS_KEPT, IS_JUST_REMOVED)));
  if (!row) return {};
  return row.removedAt ? { removed: row.id } : { kept: { id: row.id, note: row.note } };
}

/** The actor's favourite of this place, or of this search in it. */
export function findFavourite(place: Place, query = ALL_RECORDS): Promise<Found> {
  return find(place.view.actor, { key: keyOf(place), search: storeSearch(place.view, query) });
}

/** The existing favourite whose note `saveFavourite` would replace. */
export async function keptFavourite(
  actor: Actor,
  { dataset, record, query }: FavouriteInput,
): Promise<Noted | undefined> {
  requireUser(actor);
  const asked = record ? ALL_RECORDS : parseRecordQuery(new URLSearchParams(query));
  if (!dataset) return (await findSavedText(actor, asked.q)).kept;
  const view = await getView(actor, dataset);
  const place = { view, record: record ? await getRecord(view, record) : undefined };
  return (await findFavourite(place, asked)).kept;
}

export function findSavedText(actor: Actor, q: string): Promise<Found> {
  return find(actor, everywhere(q));
}

/**
 * The actor's favourites. If they may no longer see a favourite's place, only its id is returned so
 * that it can be removed, because its note may quote hidden data.
 */
export async function listFavourites(
  actor: Actor,
  page?: number,
): Promise<Paged<Favourite | { id: number }>> {
  const own = await db()
    .select()
    .from(favourites)
    .where(and(eq(favourites.userId, requireUser(actor)), IS_KEPT))
    .orderBy(desc(favourites.id));
  const shown = pageOf(own, page);
  const keys = shown.items.flatMap(({ datasetId, recordId }) =>
    datasetId ? { datasetId, recordId } : [],
  );
  const placeOf = await readPlaces(actor, keys);
  const items = shown.items.map(
    ({ id, note, search, datasetId, recordId }): Favourite | { id: number } => {
      if (!datasetId) return { id, note, everywhere: new URLSearchParams(search).get("q") ?? "" };
      const place = placeOf({ datasetId, recordId });
      if (!place) return { id };
      return search
        ? { id, note, place, search: restoreSearch(place.view, search) ?? "unusable" }
        : { id, note, place };
    },
  );
  return { ...shown, items };
}
