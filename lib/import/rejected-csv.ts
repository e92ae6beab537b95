import { stringify } from "csv-stringify/sync";
import { describeProblem } from "@/lib/errors/describe";
import type { Locale } from "@/lib/i18n/texts";
import { escapeFormula } from "@/lib/values/formula";
import type { RejectedRow } from "./convert";
import type { Analysis } from "./read/analysis";
import { LINE_COLUMN } from "./read/table";

/**
 * Rejected rows as a CSV to mend and import again, which ignores its first two columns.
 * `first` starts the file, with a byte-order mark for Excel and the header.
 */
export function rejectedCsv(
  rows: RejectedRow[],
  { columns, settings }: Analysis,
  first: boolean,
  locale: Locale = "en",
): string {
  const names = Array.from({ length: (columns.at(-1)?.index ?? 0) + 1 }, (_, at) => {
    const column = columns.find(({ index }) => index === at);
    return column?.declared ? column.identifier : column?.title || column?.identifier || "";
  });
  const lines = rows.map(({ line, cells, badValues }) => {
    const reasons = badValues.map(({ field, problem }) =>
      [field, describeProblem(problem, locale)].filter(Boolean).join(": "),
    );
    const padded = [...cells, ...names.slice(cells.length).fill("")];
    return [String(line), reasons.join(" "), ...padded];
  });
  if (first) lines.unshift([LINE_COLUMN, "_problem", ...names]);
  return stringify(
    lines.map((cells) => cells.map(escapeFormula)),
    {
      bom: first,
      delimiter: settings.delimiter === ";" ? ";" : ",",
      record_delimiter: "windows",
      quoted_match: /[\r\n]/,
    },
  );
}
