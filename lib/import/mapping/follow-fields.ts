import { Refusal } from "@/lib/base/errors/refusal";
import type { Field } from "@/lib/model/dataset";
import type { Mapping, Target } from "./mapping";

type Named = Pick<Field, "id" | "identifier">;

/**
 * The import choices that name fields. A field may be renamed or removed while the job is queued.
 */
export interface FieldChoices {
  mapping?: Mapping | undefined;
  key?: string[] | undefined;
  /** The ids and identifiers that the fields had when `mapping` and `key` were chosen. */
  chosenAmong?: Named[] | undefined;
}

export function namesOf(fields: readonly Named[]): Named[] {
  return fields.map(({ id, identifier }) => ({ id, identifier }));
}

/**
 * The same choices with the fields' present identifiers. Fields are followed by id, since another
 * field may have taken over a name.
 */
export function followFields<Choices extends FieldChoices>(
  choices: Choices,
  fields: readonly Named[],
): Choices {
  const { mapping, key, chosenAmong = [] } = choices;
  function follow(name: string): string {
    const meant = chosenAmong.find(({ identifier }) => identifier === name);
    if (!meant) return name;
    const field = fields.find(({ id }) => id === meant.id);
    if (!field) throw new Refusal("invalid", "mapping_unknown_field", { field: name });
    return field.identifier;
  }
  const moved = (target?: Target) =>
    target && "field" in target ? { field: follow(target.field) } : target;
  const targets = Object.entries(mapping ?? {}).map(([index, target]) => [index, moved(target)]);
  return {
    ...choices,
    mapping: mapping && Object.fromEntries(targets),
    key: key?.map(follow),
    chosenAmong: namesOf(fields),
  };
}
