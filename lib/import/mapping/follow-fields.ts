import { Refusal } from "@/lib/base/errors/refusal";
import type { Field } from "@/lib/model/dataset";
import type { Mapping, Target } from "./mapping";

type Named = Pick<Field, "id" | "identifier">;

/** What an import says of fields, which may be renamed or removed while it waits for its turn. */
export interface FieldChoices {
  mapping?: Mapping | undefined;
  key?: string[] | undefined;
  /** The fields as they were called when those two were chosen. */
  chosenAmong?: Named[] | undefined;
}

export function namesOf(fields: readonly Named[]): Named[] {
  return fields.map(({ id, identifier }) => ({ id, identifier }));
}

/** The same choices in today's identifiers. A field that took over a name is not the one meant. */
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
