import { eq } from "drizzle-orm";
import { db } from "@/db/connection";
import { datasets } from "@/db/schema/dictionary";
import { type Actor, can } from "@/lib/access/actor";
import { type DatasetView, viewOf } from "@/lib/access/view";
import { Refusal } from "@/lib/errors/refusal";
import { loadDescription, loadDescriptions } from "./descriptions";

export function datasetNotFound(dataset: string | number): Refusal {
  return new Refusal("not_found", "dataset_not_found", { dataset: String(dataset) });
}

/** By identifier or id. A dataset that the actor may not see is not found. */
export async function findView(
  actor: Actor,
  dataset: string | number,
): Promise<DatasetView | undefined> {
  const description = await loadDescription(db(), dataset);
  return description && viewOf(actor, description);
}

export async function getView(actor: Actor, dataset: string | number): Promise<DatasetView> {
  const view = await findView(actor, dataset);
  if (!view) throw datasetNotFound(dataset);
  return view;
}

/** Every dataset that the actor may see, oldest first. */
export async function listViews(actor: Actor): Promise<DatasetView[]> {
  const where = can(actor, "view_hidden_datasets") ? undefined : eq(datasets.published, true);
  const descriptions = await loadDescriptions(db(), where);
  return descriptions.flatMap((description) => viewOf(actor, description) ?? []);
}
