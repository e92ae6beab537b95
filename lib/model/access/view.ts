import type { Category, Dataset, Description, Field } from "../dataset";
import type { Status } from "../record";
import { type Actor, can, canEverywhere, DATASET_RIGHTS, type DatasetRight } from "./actor";

/** Spreading an object drops its private members, so a changed copy of a view is not a view. */
declare class Sealed {
  private readonly sealed: true;
}

/** What one actor sees of one dataset. Every read takes one, and only this module makes one. */
export interface DatasetView extends Sealed {
  readonly actor: Actor;
  /** The rights that the actor has on this dataset. Ask with `can(view, right)`. */
  readonly granted: readonly DatasetRight[];
  readonly dataset: Dataset;
  readonly category: Category | null;
  readonly fields: readonly Field[];
  /** The fields that conditions reach. Word search also asks for their `inSearch` switch. */
  readonly searchableFields: readonly Field[];
  readonly statuses: readonly Status[];
  /** The statuses that word search and conditions reach. */
  readonly searchableStatuses: readonly Status[];
}

const PUBLISHED: readonly Status[] = ["published"];
const FINISHED: readonly Status[] = ["new", "published", "suspended", "deleted"];

/** Caches `withoutHidden`, since the catalogue makes views of up to a thousand unchanging descriptions. */
const publicFields = new WeakMap<Field[], Field[]>();

/** The fields without a trace of the hidden ones: no gap in positions, no name in an expression. */
function withoutHidden(fields: Field[]): Field[] {
  const known = publicFields.get(fields);
  if (known) return known;
  const hidden = new Set(fields.filter((field) => field.hidden).map((field) => field.identifier));
  const namesHidden = (expression: string | null) =>
    (expression?.toLowerCase().match(/\w+/g) ?? []).some((word) => hidden.has(word));
  const shown = fields
    .filter((field) => !field.hidden)
    .map((field, index) => ({
      ...field,
      position: index + 1,
      expression: namesHidden(field.expression) ? "" : field.expression,
    }));
  publicFields.set(fields, shown);
  return shown;
}

/** Which datasets an actor sees. `visibleDatasets` is the same rule in SQL. */
export function seesDataset(
  actor: Actor,
  { published, draftOwnerId }: Pick<Dataset, "published" | "draftOwnerId">,
): boolean {
  if (published || canEverywhere(actor, "view_hidden_datasets")) return true;
  return draftOwnerId !== null && draftOwnerId === actor.userId && can(actor, "create_dataset");
}

/** The one rule for visibility. Undefined means that, to this actor, there is no such dataset. */
export function viewOf(actor: Actor, description: Description): DatasetView | undefined {
  return seesDataset(actor, description.dataset) ? admittedView(actor, description) : undefined;
}

/**
 * For a caller that has already settled that this one dataset may be shown, as to the editor who
 * has just hidden it. Its fields, its records and all other datasets follow the actor's own rights.
 */
export function admittedView(actor: Actor, description: Description): DatasetView {
  const { dataset, category } = description;
  const granted = DATASET_RIGHTS.filter((right) => canEverywhere(actor, right));
  const fields = granted.includes("view_hidden_fields")
    ? description.fields
    : withoutHidden(description.fields);
  const statuses = granted.includes("view_hidden_records") ? FINISHED : PUBLISHED;
  const view: Pick<DatasetView, keyof DatasetView> = {
    actor,
    granted,
    dataset,
    category,
    fields,
    searchableFields: fields.filter(
      (field) => !field.hidden || granted.includes("search_in_hidden_fields"),
    ),
    statuses,
    searchableStatuses: granted.includes("search_in_hidden_records") ? statuses : PUBLISHED,
  };
  return view as DatasetView;
}

function altered(view: DatasetView, changes: Partial<DatasetView>): DatasetView {
  return { ...view, ...changes } as DatasetView;
}

/** For a writer that must read or count records of these statuses. It decides itself what is shown. */
export function withStatuses(view: DatasetView, statuses: readonly Status[]): DatasetView {
  return altered(view, { statuses });
}

/** With fields that the actor's own file would add, and that have no stored values yet. */
export function withPlannedFields(view: DatasetView, planned: readonly Field[]): DatasetView {
  return altered(view, { fields: [...view.fields, ...planned] });
}

/** By its identifier, or by one that it used to have. */
export function findField(view: DatasetView, identifier: string): Field | undefined {
  return (
    view.fields.find((field) => field.identifier === identifier) ??
    view.fields.find((field) => field.formerIdentifiers.includes(identifier))
  );
}
