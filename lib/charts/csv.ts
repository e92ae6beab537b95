import { stringify } from "csv-stringify/sync";
import { type CsvOptions, csvDialect } from "@/lib/export/csv";
import { fieldType } from "@/lib/model/field-types";
import { escapeFormula } from "@/lib/model/values/formula";
import type { FieldType, Value } from "@/lib/model/values/types";
import type { Figures, Tally } from "./aggregate";

/**
 * A chart's figures as CSV: a row for each group, then one for the empty value and one for the
 * rest, so that the rows add up to the total.
 */
export function figuresCsv(
  { aggregation, groups, empty, rest, total }: Figures,
  options: CsvOptions,
): string {
  const { by, measure } = aggregation;
  const { decimal, delimiter, escapeFormulas } = csvDialect(options);
  function cell(value: Value, type?: FieldType): Value {
    if (value && type && fieldType(type).hasFraction) return value.replace(".", decimal);
    return value && type && fieldType(type).isFreeText && escapeFormulas
      ? escapeFormula(value)
      : value;
  }
  const row = (kind: string, value: Value, { count, figure }: Tally) => [
    ...(by ? [cell(value, by.field.type)] : []),
    ...(measure.field ? [cell(figure, "decimal")] : []),
    count,
    kind,
  ];
  const header = [
    ...(by ? [by.field.identifier] : []),
    ...(measure.field ? [`_${measure.kind}`] : []),
    "_count",
    "_group",
  ];
  const rows = [
    header,
    ...groups.map((group) => row("value", group.value, group)),
    ...(empty ? [row("empty", null, empty)] : []),
    ...(rest ? [row("rest", null, rest)] : []),
    ...(by ? [] : [row("total", null, total)]),
  ];
  return stringify(rows, {
    delimiter,
    record_delimiter: "windows",
    quoted_match: /[\r\n]/,
    bom: options.excel,
  });
}
