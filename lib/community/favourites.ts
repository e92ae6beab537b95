import { and, desc, eq, type SQL } from "drizzle-orm";
import type { z } from "zod";
import { db } from "@/db/connection";
import { favourites } from "@/db/schema/community";
import type { Actor } from "@/lib/access/actor";
import { requireUser } from "@/lib/accounts/guards";
import { Refusal } from "@/lib/errors/refusal";
import { validate } from "@/lib/errors/validate";
import { LIMITS } from "@/lib/limits";
import { ALL_RECORDS, parseRecordQuery, type RecordQuery } from "@/lib/query/record-query";
import { type Paged, pageOf } from "./paging";
import { asUser, holdPlace, isAt, keyOf, type Place, type PlaceKey, readPlaces } from "./places";
import { restoreSearch, type SavedSearch, storeSearch } from "./saved-search";
import { favouriteSchema, idSchema, noteSchema } from "./schemas";

export interface Favourite {
  id: number;
  note: string;
  createdAt: Date;
  place: Place;
  /** Only a saved search has it. */
  search?: SavedSearch | "unusable";
}

function isThis(userId: number, key: PlaceKey, search: string): SQL | undefined {
  return and(eq(favourites.userId, userId), isAt(favourites, key), eq(favourites.search, search));
}

function isOwn(actor: Actor, id: number): SQL | undefined {
  return and(eq(favourites.userId, requireUser(actor)), eq(favourites.id, id));
}

function requireFound(rows: unknown[]): void {
  if (rows.length === 0) throw new Refusal("not_found", "favourite_not_found");
}

/** Saving the same thing again only replaces its note. */
export async function saveFavourite(
  actor: Actor,
  input: z.input<typeof favouriteSchema>,
): Promise<void> {
  await asUser(actor, async (tx, userId) => {
    const { note, query, ...place } = validate(favouriteSchema, input);
    const { view, ...key } = await holdPlace(tx, actor, place);
    const asked = place.record ? ALL_RECORDS : parseRecordQuery(new URLSearchParams(query));
    const search = storeSearch(view, asked);
    const { count } = await tx
      .update(favourites)
      .set({ note })
      .where(isThis(userId, key, search));
    if (count > 0) return;
    if ((await tx.$count(favourites, eq(favourites.userId, userId))) >= LIMITS.favourites) {
      throw new Refusal("conflict", "too_many_favourites", { max: LIMITS.favourites });
    }
    await tx.insert(favourites).values({ userId, ...key, search, note });
  });
}

export async function changeNote(actor: Actor, input: z.input<typeof noteSchema>): Promise<void> {
  const { id, note } = validate(noteSchema, input);
  requireFound(await db().update(favourites).set({ note }).where(isOwn(actor, id)).returning());
}

export async function removeFavourite(
  actor: Actor,
  input: z.input<typeof idSchema>,
): Promise<void> {
  const { id } = validate(idSchema, input);
  requireFound(await db().delete(favourites).where(isOwn(actor, id)).returning());
}

/** The actor's favourite of this place, or of this search in it. A visitor costs no query. */
export async function findFavourite(
  place: Place,
  query: RecordQuery = ALL_RECORDS,
): Promise<Pick<Favourite, "id" | "note"> | undefined> {
  const { userId } = place.view.actor;
  if (userId === null) return undefined;
  const [found] = await db()
    .select({ id: favourites.id, note: favourites.note })
    .from(favourites)
    .where(isThis(userId, keyOf(place), storeSearch(place.view, query)));
  return found;
}

/** Of one whose place is withdrawn only the id is left, to remove it by: its note may quote the place. */
export async function listFavourites(
  actor: Actor,
  page?: number,
): Promise<Paged<Favourite | { id: number }>> {
  const own = await db()
    .select()
    .from(favourites)
    .where(eq(favourites.userId, requireUser(actor)))
    .orderBy(desc(favourites.id));
  const shown = pageOf(own, page);
  const placeOf = await readPlaces(actor, shown.items);
  const items = shown.items.map(({ id, note, createdAt, search, ...key }) => {
    const place = placeOf(key);
    if (!place) return { id };
    const restored = search ? (restoreSearch(place.view, search) ?? "unusable") : undefined;
    return { id, note, createdAt, place, search: restored } satisfies Favourite;
  });
  return { ...shown, items };
}
