import type { DatasetView } from "@/lib/access/view";
import { describeProblem } from "@/lib/errors/describe";
import { isRefusal, type Problem } from "@/lib/errors/refusal";
import type { Locale } from "@/lib/i18n/texts";
import { LIMITS } from "@/lib/limits";
import { checkCondition } from "@/lib/query/conditions";
import type { Condition } from "@/lib/query/record-query";
import { parseValue, spellingOf } from "@/lib/values/parse";
import { BLANK_ROW, choicesFor, type Row, takesValue } from "./choices";

export function rowOf({ field, operator, value }: Condition): Row {
  if (operator !== "set") return { field, operator, value };
  const flag = parseValue("boolean", value);
  const unset = "value" in flag && flag.value === "false";
  return { field, operator: unset ? "unset" : "set", value: "" };
}

/** The rows that the form sent, after what its "add" or "remove" button asks for. */
export function sentRows(sent: URLSearchParams): Row[] {
  const [operators, values] = [sent.getAll("operator"), sent.getAll("value")];
  const rows = sent
    .getAll("field")
    .map((field, at) => ({ field, operator: operators[at] ?? "", value: values[at] ?? "" }))
    .filter((_, at) => String(at) !== sent.get("remove"));
  return sent.has("add") && rows.length < LIMITS.conditions ? [...rows, BLANK_ROW] : rows;
}

function readRow(view: DatasetView, row: Row, locale: Locale): Condition | Problem {
  const field = view.searchableFields.find(({ identifier }) => identifier === row.field);
  if (!field) return { code: "condition_without_field" };
  const choice = choicesFor(field.type).find((each) => each === row.operator);
  if (!choice) return { code: "condition_not_for_field" };
  const operator = choice === "unset" ? "set" : choice;
  const value = takesValue(choice) ? row.value : String(choice === "set");
  const typed = { field: row.field, operator, value };
  try {
    return { ...typed, value: checkCondition(field, typed, spellingOf(locale)).value };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return Object.values(error.fields)[0] ?? error;
  }
}

/** The conditions in their stored spelling, and the rows again, each with what is wrong with it. */
export function checkRows(
  view: DatasetView,
  rows: Row[],
  locale: Locale,
): { conditions: Condition[]; rows: Row[] } {
  const conditions: Condition[] = [];
  const checked = rows.map((row) => {
    if (!row.field && !row.value) return row;
    const read = readRow(view, row, locale);
    if ("code" in read) return { ...row, error: describeProblem(read, locale) };
    conditions.push(read);
    return row;
  });
  return { conditions, rows: checked };
}
