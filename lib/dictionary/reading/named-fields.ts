// A page names fields by identifier, but identifiers can be swapped while it is open. So its
// requests also say which id each identifier stood for, and the id decides.
import { z } from "zod";
import { LIMITS } from "@/lib/base/limits";
import { type DatasetView, findField } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";

export const namedFieldsSchema = z
  .array(z.object({ id: z.int32(), identifier: z.string() }))
  .max(LIMITS.fields);

export type NamedField = z.output<typeof namedFieldsSchema>[number];

/** The field that the page meant by this identifier. Undefined if it is gone or now hidden. */
export function meantField(
  view: DatasetView,
  identifier: string,
  named: readonly NamedField[] = [],
): Field | undefined {
  const meant = named.find((each) => each.identifier === identifier);
  return meant ? view.fields.find(({ id }) => id === meant.id) : findField(view, identifier);
}
