// Loads views. A view is a dataset's description reduced to what one actor may see, and every read
// of records needs one.

import { db } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import {
  type Actor,
  type DatasetRight,
  requireRight,
  requireSomewhere,
} from "@/lib/model/access/actor";
import { type DatasetView, viewOf } from "@/lib/model/access/view";
import { isIdentifier } from "@/lib/model/text/identifier";
import { cachedDescriptions } from "./cached-descriptions";
import { loadDescription } from "./descriptions";

export function datasetNotFound(dataset: string | number): Refusal {
  return new Refusal("not_found", "dataset_not_found", { dataset: String(dataset) });
}

/** By identifier or id. A dataset that the actor may not see is not found. */
export async function findView(
  actor: Actor,
  dataset: string | number,
): Promise<DatasetView | undefined> {
  const [cached] =
    typeof dataset === "string" && isIdentifier(dataset) ? await cachedDescriptions(dataset) : [];
  const description = cached ?? (await loadDescription(db(), dataset));
  return description && viewOf(actor, description);
}

export async function getView(actor: Actor, dataset: string | number): Promise<DatasetView> {
  const view = await findView(actor, dataset);
  if (!view) throw datasetNotFound(dataset);
  return view;
}

/** The view of a dataset on which the actor must have this right. */
export async function getViewFor(
  actor: Actor,
  dataset: string | number,
  right: DatasetRight,
): Promise<DatasetView> {
  requireSomewhere(actor, right);
  const view = await getView(actor, dataset);
  requireRight(view, right);
  return view;
}

/** Every dataset that the actor may see, oldest first. */
export async function listViews(actor: Actor): Promise<DatasetView[]> {
  const descriptions = await cachedDescriptions();
  return descriptions.flatMap((description) => viewOf(actor, description) ?? []);
}
