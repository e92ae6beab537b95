import { Refusal } from "@/lib/base/errors/refusal";
import type { Actor } from "@/lib/model/access/actor";
import { type DatasetView, findField } from "@/lib/model/access/view";
import type { Dataset, Description, Field } from "@/lib/model/dataset";
import { withView } from "../lock";

export interface FieldOutcome {
  dataset: Dataset;
  field: Field;
  /** Derived fields that were hidden automatically, because they now read a hidden field. */
  alsoHidden: Field[];
}

/**
 * Finds a field by identifier or id, and refuses one that the actor may not see as not found. Pages
 * use the id, since identifiers can be swapped while a page is open.
 */
export function getField(view: DatasetView, which: string | number): Field {
  if (typeof which === "number") {
    const field = view.fields.find(({ id }) => id === which);
    if (!field) throw new Refusal("not_found", "field_gone");
    return field;
  }
  const field = findField(view, which);
  if (!field) throw new Refusal("not_found", "field_not_found", { field: which });
  return field;
}

/** A view's field as it is stored, including an expression that the view may withhold. */
export function unfilteredField({ fields }: Description, { id }: Field): Field {
  return fields.find((each) => each.id === id) as Field;
}

/**
 * The result of a change of a field. An actor who hides a field still gets it back here, even if
 * they may not see it afterwards.
 */
export function outcomeOf(
  actor: Actor,
  description: Description,
  { id }: Field,
  alsoHidden: Field[],
): FieldOutcome {
  const fields = description.fields.map((each) =>
    each.id === id ? { ...each, hidden: false } : each,
  );
  const seen = withView(actor, { ...description, fields }).view.fields.find(
    (each) => each.id === id,
  );
  const hidden = description.fields.some((each) => each.id === id && each.hidden);
  return { dataset: description.dataset, field: { ...(seen as Field), hidden }, alsoHidden };
}
