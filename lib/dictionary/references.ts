import { eq, inArray, type SQL } from "drizzle-orm";
import { db } from "@/db/connection";
import { datasets, fields } from "@/db/schema/dictionary";
import type { Actor } from "@/lib/access/actor";
import type { DatasetView } from "@/lib/access/view";
import type { Field } from "./types";
import { findView } from "./views";

/** One end of a reference, as an actor sees it. */
export interface End {
  view: DatasetView;
  field: Field;
}

/** By the id of the field that refers. */
export type Targets = ReadonlyMap<number, End>;

async function visibleEnds(actor: Actor, which: SQL): Promise<End[]> {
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
export async function targetsOf(actor: Actor, sources: readonly Field[]): Promise<Targets> {
  const ids = [...new Set(sources.flatMap(({ targetId }) => targetId ?? []))];
  const ends = ids.length > 0 ? await visibleEnds(actor, inArray(fields.id, ids)) : [];
  return new Map(
    sources.flatMap(({ id, targetId }) => {
      const end = ends.find(({ field }) => field.id === targetId);
      return end ? [[id, end] as const] : [];
    }),
  );
}

/** The fields, of any dataset, that refer to one of this dataset, each with that `target`. */
export async function sourcesOf(view: DatasetView): Promise<(End & { target: Field })[]> {
  const ids = view.fields.map(({ id }) => id);
  const ends = await visibleEnds(view.actor, inArray(fields.targetId, ids));
  return ends.flatMap((end) => {
    const target = view.fields.find(({ id }) => id === end.field.targetId);
    return target ? { ...end, target } : [];
  });
}
