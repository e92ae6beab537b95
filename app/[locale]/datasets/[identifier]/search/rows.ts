// Converts between the rows of the advanced search form and the conditions of a query.

import { FIELD_TYPE_UI } from "@/app/_ui/field-types";
import { describeProblem } from "@/lib/base/errors/describe";
import { isRefusal, type Problem } from "@/lib/base/errors/refusal";
import type { Locale } from "@/lib/base/i18n/texts";
import { LIMITS } from "@/lib/base/limits";
import { type DatasetView, findField } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Formatting } from "@/lib/model/values/format";
import { echoInControl, echoValue } from "@/lib/model/values/format-echo";
import { spellingOf } from "@/lib/model/values/parse";
import { chosenReading, readingsOf } from "@/lib/model/values/parse-typed";
import { checkCondition } from "@/lib/query/conditions";
import type { Condition } from "@/lib/query/record-query";
import {
  BLANK_ROW,
  choicesFor,
  LINE_MARK,
  type Row,
  takesCount,
  takesValue,
  withLineMarks,
} from "./choices";

/** What is needed to interpret the rows of one form. */
export interface FormContext {
  view: DatasetView;
  /** The conditions that the form was opened with. */
  applied: Condition[];
  locale: Locale;
}

const COUNT: Formatting = { type: "integer", format: "default", formatArgument: "" };

function storedValue(field: Field, condition: Condition, locale: Locale): string | Problem {
  try {
    return checkCondition(field, condition, spellingOf(locale)).value;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return Object.values(error.fields)[0] ?? error;
  }
}

/** An applied condition's value as its control shows it. */
function appliedText({ view, locale }: FormContext, condition: Condition): string {
  const field = findField(view, condition.field);
  const value = field && storedValue(field, condition, locale);
  if (!field || typeof value !== "string" || fieldType(field.type).isFreeText)
    return withLineMarks(condition.value);
  if (FIELD_TYPE_UI[field.type].control !== "number_or_date" || takesCount(condition.operator))
    return value;
  return echoInControl(value, field, locale);
}

export function appliedRows(context: FormContext): Row[] {
  return context.applied.map((condition, at) => {
    const { field, operator, value } = condition;
    if (operator === "set")
      return { field, operator: value === "false" ? "unset" : "set", value: "" };
    return { field, operator, value: appliedText(context, condition), origin: String(at) };
  });
}

/** The rows that the form sent, after what its "add" or "remove" button asks for. */
export function sentRows(sent: URLSearchParams): Row[] {
  const [operators, values] = [sent.getAll("operator"), sent.getAll("value")];
  const origins = sent.getAll("origin");
  const rows = sent
    .getAll("field")
    .map((field, at) => ({
      field,
      operator: operators[at] ?? "",
      value: values[at] ?? "",
      origin: origins[at],
      reading: sent.get(`reading-${at}`) ?? undefined,
    }))
    .filter((_, at) => String(at) !== sent.get("remove"));
  return sent.has("add") && rows.length < LIMITS.conditions ? [...rows, BLANK_ROW] : rows;
}

/**
 * Removes stray spaces from typed text, since they are invisible and would change the result. Line
 * marks become the line breaks of the original value.
 */
function tidyText(text: string, origin: Condition | undefined): string {
  const tidy = text
    .replaceAll("\u200b", "")
    .replace(/\s{2,}/g, " ")
    .trim();
  const lineBreak = origin && /\r\n|[\r\n]/.exec(origin.value)?.[0];
  return lineBreak ? tidy.replaceAll(LINE_MARK, lineBreak) : tidy;
}

interface Checked {
  result: Condition | Problem;
  readings?: Row["readings"];
}

function checkRow(context: FormContext, row: Row): Checked {
  const { view, applied, locale } = context;
  const field = view.searchableFields.find(({ identifier }) => identifier === row.field);
  if (!field) return { result: { code: "condition_without_field" } };
  const choice = choicesFor(field.type).find((each) => each === row.operator);
  if (!choice) return { result: { code: "condition_not_for_field" } };
  const withValue = (text: string): Condition | Problem => {
    const operator = choice === "unset" ? "set" : choice;
    const condition = { field: row.field, operator, value: text };
    const value = storedValue(field, condition, locale);
    return typeof value === "string" ? { ...condition, value } : value;
  };
  if (!takesValue(choice)) return { result: withValue(String(choice === "set")) };

  const origin = row.origin ? applied[Number(row.origin)] : undefined;
  if (origin?.field === row.field && row.value === appliedText(context, origin)) {
    return { result: withValue(origin.value) };
  }
  const shownAs = takesCount(choice) ? COUNT : field;
  const readings = readingsOf(row.value, shownAs, locale);
  if (readings.length < 2) return { result: withValue(readings[0] ?? tidyText(row.value, origin)) };
  const chosen = chosenReading(readings, row.reading);
  return {
    result: chosen ? withValue(chosen) : { code: "value_several_readings" },
    readings: readings.map((value) => ({ value, label: echoValue(value, shownAs, locale) })),
  };
}

/**
 * Validates the rows. Returns the conditions in their stored spelling, and the rows with their
 * errors.
 */
export function checkRows(
  context: FormContext,
  rows: Row[],
): { conditions: Condition[]; rows: Row[] } {
  const conditions: Condition[] = [];
  const checked = rows.map((row) => {
    if (!row.field && !row.value.trim()) return row;
    const { result, readings } = checkRow(context, row);
    if ("code" in result)
      return { ...row, readings, error: describeProblem(result, context.locale) };
    conditions.push(result);
    return { ...row, readings };
  });
  return { conditions, rows: checked };
}
