import type { Pairs, Respelling } from "@/lib/datastore/write";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { quotable } from "../read/grid";
import { type Warning, warning } from "../read/settings";
import type { VisibleRecords } from "./visible-records";

/**
 * Warns where a decimal key treats two spellings, such as `1.1` and `1.10`, as one number. They may
 * well be two items of a numbered list. Leading zeros get their warning when the column is read.
 */
export async function keyDoubts(
  pairs: Pairs,
  key: readonly Field[],
  visible: VisibleRecords,
): Promise<Warning[]> {
  const doubts: Warning[] = [];
  for (const field of key.filter(({ type }) => fieldType(type).hasFraction)) {
    const tell = (code: Warning["code"], found: Respelling | undefined) => {
      if (!found) return;
      const [value, other] = [quotable(found.value), quotable(found.other)];
      doubts.push(warning(code, { ...found, field: field.identifier, value, other }));
    };
    tell("key_number_twice", await pairs.respeltInFile(field));
    tell("key_number_respelt", await pairs.respeltFromRecords(field, visible.all));
  }
  return doubts;
}
