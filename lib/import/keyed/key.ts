import { z } from "zod";
import { MISSING_RECORDS } from "@/db/terms";
import { Refusal } from "@/lib/base/errors/refusal";
import { storable } from "@/lib/base/i18n/text-schemas";
import { LIMITS } from "@/lib/base/limits";
import { TITLE_LENGTH } from "@/lib/dictionary/schemas";
import { type Field, isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { foldName } from "../mapping/mapping";
import type { ImportPlan } from "../mapping/plan";
import { quotable } from "../read/grid";

/** An option that is left out is taken from the dataset's import settings. */
export const keyOptionsSchema = z.object({
  /** The fields that tell records apart. Without any, every row is added. */
  key: z.array(storable(TITLE_LENGTH)).max(LIMITS.fields).optional(),
  missing: z.enum(MISSING_RECORDS).optional(),
  /** Refuses a file that would suspend more than this share, from 0 to 1, of the live records. */
  maxWithdrawn: z.number().min(0).max(1).optional(),
});
export type KeyOptions = z.output<typeof keyOptionsSchema>;

type Named = Pick<Field, "identifier" | "formerIdentifiers" | "title" | "type" | "expression">;

/** Each name is a field's identifier, one that it used to have, or its title. */
export function keyFields<Found extends Named>(
  fields: readonly Found[],
  names: readonly string[],
): Found[] {
  const found = names.map((name) => {
    const field =
      fields.find(({ identifier }) => identifier === name) ??
      fields.find(({ formerIdentifiers }) => formerIdentifiers.includes(name)) ??
      fields.find(({ identifier, title }) =>
        [identifier, ...Object.values(title)].some((own) => foldName(own) === foldName(name)),
      );
    if (!field) throw new Refusal("invalid", "key_unknown_field", { field: quotable(name) });
    if (isDerived(field)) throw new Refusal("invalid", "key_derived", { field: field.identifier });
    if (!fieldType(field.type).canBeKey) {
      throw new Refusal("invalid", "key_unsuited_type", { field: field.identifier });
    }
    return field;
  });
  return [...new Set(found)];
}

/** Like `keyFields`, but also refuses a key field for which the file has no column. */
export function plannedKey<Found extends Named>(
  fields: readonly Found[],
  names: readonly string[],
  { columns }: ImportPlan,
): Found[] {
  const key = keyFields(fields, names);
  const lacking = key.find(({ identifier }) => !columns.some(({ field }) => field === identifier));
  if (lacking) throw new Refusal("invalid", "key_not_in_file", { field: lacking.identifier });
  return key;
}
