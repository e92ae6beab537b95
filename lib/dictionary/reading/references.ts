// A reference links one field (the referrer) to another (the target), usually in another dataset.
// This module finds the references that an actor may see.

import { eq, inArray, type SQL } from "drizzle-orm";
import { type Db, db } from "@/db/connection";
import { datasets, fields } from "@/db/schema/dictionary";
import type { Actor } from "@/lib/model/access/actor";
import { type DatasetView, viewOf } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { loadDescriptions } from "./descriptions";
import { findView } from "./views";

/** One end of a reference, as an actor sees it. */
export interface ReferenceEnd {
  view: DatasetView;
  field: Field;
}

/** The targets, by the id of the referring field. */
export type Targets = ReadonlyMap<number, ReferenceEnd>;

async function visibleEnds(actor: Actor, which: SQL): Promise<ReferenceEnd[]> {
  const found = await db()
    .select({ id: fields.id, dataset: datasets.identifier })
    .from(fields)
    .innerJoin(datasets, eq(datasets.id, fields.datasetId))
    .where(which)
    .orderBy(datasets.id, fields.position);
  const views = new Map<string, DatasetView | undefined>();
  for (const dataset of new Set(found.map((each) => each.dataset))) {
    views.set(dataset, await findView(actor, dataset));
  }
  return found.flatMap(({ id, dataset }) => {
    const view = views.get(dataset);
    const field = view?.fields.find((each) => each.id === id);
    return view && field ? { view, field } : [];
  });
}

/** What these fields refer to. To an actor who may not see the target, there is no reference. */
export async function targetsOf(actor: Actor, referrers: readonly Field[]): Promise<Targets> {
  const ids = [...new Set(referrers.flatMap(({ targetId }) => targetId ?? []))];
  const ends = ids.length > 0 ? await visibleEnds(actor, inArray(fields.id, ids)) : [];
  return new Map(
    referrers.flatMap(({ id, targetId }) => {
      const end = ends.find(({ field }) => field.id === targetId);
      return end ? [[id, end] as const] : [];
    }),
  );
}

/** The fields, of any dataset, that refer to one of this dataset, each with that `target`. */
export async function referrersOf(
  view: DatasetView,
): Promise<(ReferenceEnd & { target: Field })[]> {
  const ids = view.fields.map(({ id }) => id);
  const ends = await visibleEnds(view.actor, inArray(fields.targetId, ids));
  return ends.flatMap((end) => {
    const target = view.fields.find(({ id }) => id === end.field.targetId);
    return target ? { ...end, target } : [];
  });
}

export interface Link {
  referrer: ReferenceEnd;
  target: ReferenceEnd;
}

export function nameOfEnd({ view, field }: ReferenceEnd): { dataset: string; field: string } {
  return { dataset: view.dataset.identifier, field: field.identifier };
}

/**
 * Like `visibleEnds`, but read within a transaction. Fields of the dataset of `own` come from that
 * view.
 */
async function endsIn(on: Db, own: DatasetView, which: SQL): Promise<ReferenceEnd[]> {
  const found = await on.select().from(fields).where(which);
  const others = found.map(({ datasetId }) => datasetId).filter((id) => id !== own.dataset.id);
  const descriptions = await loadDescriptions(on, inArray(datasets.id, others));
  const views = [own, ...descriptions.flatMap((each) => viewOf(own.actor, each) ?? [])];
  return views.flatMap((view) =>
    view.fields
      .filter(({ id }) => found.some((each) => each.id === id))
      .map((field) => ({ view, field })),
  );
}

/** The references that the actor sees to these fields of the view, from any other field. */
export async function referencesTo(
  on: Db,
  view: DatasetView,
  targets: readonly Field[],
): Promise<Link[]> {
  const seen = view.fields.filter(({ id }) => targets.some((each) => each.id === id));
  const ids = seen.map(({ id }) => id);
  return (await endsIn(on, view, inArray(fields.targetId, ids))).flatMap((referrer) => {
    const field = seen.find(({ id }) => id === referrer.field.targetId);
    return field && !ids.includes(referrer.field.id) ? [{ referrer, target: { view, field } }] : [];
  });
}

/** The references that the actor sees from and to these fields of the view. */
export async function referencesAt(
  on: Db,
  view: DatasetView,
  own: readonly Field[],
): Promise<Link[]> {
  const ids = own.flatMap(({ targetId }) => targetId ?? []);
  const ends = await endsIn(on, view, inArray(fields.id, ids));
  const outgoing = own.flatMap((field) => {
    const target = ends.find((end) => end.field.id === field.targetId);
    return target ? [{ referrer: { view, field }, target }] : [];
  });
  return [...outgoing, ...(await referencesTo(on, view, own))];
}

/** The references that the actor sees from other datasets to this one. */
export async function referencesFromOthers(view: DatasetView): Promise<Link[]> {
  return referencesTo(db(), view, view.fields);
}
