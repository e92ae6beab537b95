import { type SQL, sql } from "drizzle-orm";
import { fieldType } from "@/lib/model/field-types";
import { SPACES } from "@/lib/model/text/comparable";
import { INVISIBLE } from "@/lib/model/text/words";
import type { FieldType } from "@/lib/model/values/types";

/**
 * A literal and not a parameter, since `group by` must see exactly the expression that is selected.
 */
const literal = (text: string) => sql.raw(`'${text}'`);

/** Anything but ASCII and the Latin and Cyrillic letters that need no change. */
const UNUSUAL = "[^ -~\u00a1-\u00ac\u00ae-\u02ff\u0400-\u0482]";

/**
 * A value in the form in which keys, conditions and references compare it. Text is normalised as by
 * `comparableText` of lib/model/text, and other types are left as they are. Normalising is slow, so
 * cheap tests skip it for most text.
 */
export function comparable(value: SQL, type: FieldType): SQL {
  if (!fieldType(type).isFreeText) return value;
  const text = sql`(${value} collate "C")`;
  const visible = sql`regexp_replace(${text}, ${literal(`[${INVISIBLE}]`)}, '', 'g')`;
  const spaced = sql`regexp_replace(${visible}, ${literal(`[${SPACES}]+`)}, ' ', 'g')`;
  const isPlain = sql`strpos(${text}, '  ') = 0 and strpos(${text}, chr(9)) = 0
    and (octet_length(${text}) = length(${text}) or ${text} !~ ${literal(UNUSUAL)})`;
  return sql`btrim(case when ${isPlain} then ${text} else normalize(${spaced}, nfc) end)`;
}

/** A quick test that holds for every text that `comparable` changes, and for few others. */
export function mayNeedRewriting(text: SQL): SQL {
  return sql`(${text} collate "C" ~ ${literal(`^ | $|  |${UNUSUAL}`)})`;
}
