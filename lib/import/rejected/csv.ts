import { stringify } from "csv-stringify/sync";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Locale } from "@/lib/base/i18n/texts";
import { escapeFormula } from "@/lib/model/values/formula";
import type { Analysis } from "../read/analysis";
import { LINE_COLUMN, PROBLEM_COLUMN } from "../read/own-files";
import type { RejectedRow } from "../run/convert";
import { type RejectedHeader, rejectedHeader } from "./layout";

/**
 * Rejected rows as a CSV to mend, with the line and the reasons in its first two columns.
 * `first` starts the file, with a byte-order mark for Excel and the header.
 */
export function csvWithHeader(
  rows: RejectedRow[],
  { columns, width, delimiter }: RejectedHeader,
  first: boolean,
  locale: Locale = "en",
): string {
  const lines = rows.map(({ line, cells, badValues }) => {
    const reasons = badValues.map(({ field, problem }) =>
      [field, describeProblem(problem, locale)].filter(Boolean).join(": "),
    );
    const values = columns.map(({ index }) => cells[index] ?? "");
    return [String(line), reasons.join(" "), ...values, ...cells.slice(width)];
  });
  if (first) lines.unshift([LINE_COLUMN, PROBLEM_COLUMN, ...columns.map(({ name }) => name)]);
  return stringify(
    lines.map((cells) => cells.map(escapeFormula)),
    { bom: first, delimiter, record_delimiter: "windows", quoted_match: /[\r\n]/ },
  );
}

/** Like `csvWithHeader`, with the header taken from the analysis of the file that is being read. */
export function rejectedCsv(
  rows: RejectedRow[],
  analysis: Analysis,
  first: boolean,
  locale?: Locale,
): string {
  return csvWithHeader(rows, rejectedHeader(analysis), first, locale);
}
