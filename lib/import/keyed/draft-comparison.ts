import { findView } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import { type DatasetView, findField, withPlannedFields } from "@/lib/model/access/view";
import { ownBatch } from "../batches/get-import";
import { type Choices, choicesSchema } from "../choices";
import type { FileComparison } from "./compare-job";

export interface DraftComparison {
  /** The dataset's view, including the fields that the import would add. */
  view: DatasetView;
  choices: Choices;
  comparison: FileComparison;
}

/**
 * The stored result of a draft's dry run. Undefined if there is none, or if it quotes a field or
 * status that the actor no longer sees.
 */
export async function comparisonOf(actor: Actor, id: number): Promise<DraftComparison | undefined> {
  const batch = await ownBatch(actor, id);
  const comparison = batch.comparison as FileComparison | null;
  if (!comparison) return undefined;
  const choices = choicesSchema.parse(batch.choices);
  const found = "datasetId" in choices.target && (await findView(actor, choices.target.datasetId));
  if (!found) return undefined;
  const view = withPlannedFields(found, comparison.newFields);
  const quoted = comparison.samples.flatMap(({ values }) => values.map(({ field }) => field));
  const seen =
    [...comparison.key, ...quoted].every((name) => name === "_status" || findField(view, name)) &&
    comparison.statuses.every((status) => view.statuses.includes(status));
  return seen ? { view, choices, comparison } : undefined;
}
