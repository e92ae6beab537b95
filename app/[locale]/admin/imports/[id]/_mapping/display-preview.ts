// Turns lib's preview of an import into what the mapping step shows: translated messages, shortened
// cells, and nothing that the browser does not need.

import type { ActionContext } from "@/app/_actions/action";
import { resultOrRefusal } from "@/app/_site/result-or-refusal";
import { describeProblem } from "@/lib/base/errors/describe";
import { isRefusal, type Problem } from "@/lib/base/errors/refusal";
import { localize } from "@/lib/base/i18n/texts";
import { suggestDatasetIdentifier } from "@/lib/dictionary/datasets/create-dataset";
import { earlierImport } from "@/lib/import/batches/earlier-import";
import { ownBatch } from "@/lib/import/batches/get-import";
import { type Choices, needsAnswer } from "@/lib/import/choices";
import { quotable } from "@/lib/import/read/grid";
import type { ReadSettings } from "@/lib/import/read/settings";
import { type Preview, previewUpload, sheetsOf, targetView } from "@/lib/import/uploads/preview";
import { canSomewhere } from "@/lib/model/access/actor";
import { isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { formatDay } from "@/lib/model/values/format";
import type { FieldType } from "@/lib/model/values/types";
import { describeWarnings } from "../../_parts/describe-warnings";
import { type Question, questionOf } from "../../_parts/question";
import { currentChoices } from "./current-choices";

export type ColumnMapping = NonNullable<Choices["mapping"]>;

export interface DisplayCell {
  /**
   * The value as it will be stored, or the file's text if the column is skipped or the value is
   * invalid.
   */
  text: string | null;
  reason?: string | undefined;
}

export interface DisplayTable {
  /** `type` is the type that a new field for this column would get. */
  columns: { index: number; title: string; type: FieldType }[];
  rows: { line: number; cells: DisplayCell[]; surplus: string | undefined }[];
  mapping: ColumnMapping;
  records: number;
  rejected: number;
  complete: boolean;
}

/** An import preview, as it is sent to the browser. */
export interface DisplayPreview {
  choices: Choices;
  fields: { identifier: string; title: string; type: FieldType; required: boolean }[];
  mayAddFields: boolean;
  suggestedIdentifier: string;
  detected: ReadSettings;
  sheets?: string[];
  /** None if the file cannot be read with these settings. */
  table?: DisplayTable;
  keyed?: Preview["keyed"] & {
    /**
     * The fields offered for the key: those with a mapped column, and any others already in the
     * key.
     */
    candidates: { identifier: string; title: string; column?: number | undefined }[];
    /** True when `problem` is about the key. */
    hasProblem: boolean;
  };
  problem?: string | undefined;
  questions: Question[];
  warnings: { texts: string[]; doubts: string[] };
  /** An earlier import of the same file, or of the same sheet of it. */
  earlier?: { id: number; date: string; dataset: string } | undefined;
  /**
   * True when a warning or the problem is about how the file is read, so those settings start
   * expanded.
   */
  hasReadingProblem: boolean;
}

function tableOf(preview: Preview, describe: (problem: Problem) => string): DisplayTable {
  const { analysis, plan, rejected } = preview;
  const { records, complete } = analysis;
  const columns = analysis.columns.map(({ index, title, type }) => {
    const planned = plan.columns.find((it) => it.index === index);
    const isNew = plan.newFields.some(({ identifier }) => identifier === planned?.field);
    return { index, title, type: planned && isNew ? planned.type : type };
  });
  const places = columns.map(({ index }) => plan.columns.findIndex((it) => it.index === index));
  const rows = preview.rows.map(({ line, cells, values, badValues }) => {
    const surplus = badValues.find(({ field }) => !field);
    const shown = columns.map(({ index }, at) => {
      const bad = badValues.find(({ column }) => column === index + 1);
      const place = places[at] ?? -1;
      const text = bad || surplus || place < 0 ? cells[index] : values[place];
      return { text: text ? quotable(text) : null, reason: bad && describe(bad.problem) };
    });
    return { line, cells: shown, surplus: surplus && describe(surplus.problem) };
  });
  return { columns, rows, mapping: preview.mapping as ColumnMapping, records, rejected, complete };
}

export async function buildDisplayPreview(
  { actor, locale, t }: Omit<ActionContext, "address">,
  id: number,
  given: Choices,
  byHeaders = false,
): Promise<DisplayPreview> {
  const followed = await resultOrRefusal(() => currentChoices(actor, given));
  // If a mapped field is gone, the choices are used as given and the preview reports the problem.
  const choices = isRefusal(followed) ? given : followed;
  const describe = (problem: Problem) => describeProblem(problem, locale);
  const batch = await ownBatch(actor, id);
  const view = await resultOrRefusal(() => targetView(actor, choices));
  const fields = (isRefusal(view) ? [] : (view?.fields ?? [])).filter((each) => !isDerived(each));
  const { target } = choices;
  const earlier = await earlierImport(actor, batch, { sheet: choices.settings.sheet });
  const frame = {
    choices,
    earlier: earlier && {
      id: earlier.id,
      date: formatDay(earlier.createdAt, locale),
      dataset: localize(earlier.dataset?.title ?? {}, locale) || "…",
    },
    fields: fields.map(({ identifier, title, type, required }) => ({
      ...{ identifier, type, required },
      title: localize(title, locale),
    })),
    mayAddFields: "title" in target || canSomewhere(actor, "edit_dataset_description"),
    suggestedIdentifier:
      "title" in target && !view ? await suggestDatasetIdentifier(actor, target.title) : "",
  };
  const preview = await resultOrRefusal(() => previewUpload(actor, batch, choices, byHeaders));
  if (isRefusal(preview)) {
    const nothing = { detected: {}, questions: [], warnings: describeWarnings([], locale) };
    // The sheets are listed even on failure, so that the user can pick another instead of an empty
    // one.
    const sheets = await sheetsOf(batch);
    const ofSheet = preview.code === "file_empty" && sheets.length > 0;
    const problem = ofSheet ? t("import.wizard.emptySheet") : describe(preview);
    return { ...frame, ...nothing, sheets, problem, hasReadingProblem: true };
  }
  const { analysis, plan, problem, keyed } = preview;
  const table = tableOf(preview, describe);
  const doubts = plan.warnings.filter(needsAnswer);
  const warnings = plan.warnings.filter((each) => !needsAnswer(each));
  const titled = [...frame.fields, ...plan.newFields];
  const keyColumns = plan.columns.filter(({ type }) => fieldType(type).canBeKey);
  const candidates = [...new Set([...keyColumns.map(({ field }) => field), ...keyed.key])].map(
    (identifier) => ({
      identifier,
      title: titled.find((field) => field.identifier === identifier)?.title ?? identifier,
      column: plan.columns.find(({ field }) => field === identifier)?.index,
    }),
  );
  return {
    ...frame,
    keyed: { ...keyed, candidates, hasProblem: problem?.code.startsWith("key_") ?? false },
    choices: byHeaders ? { ...choices, mapping: table.mapping } : choices,
    detected: analysis.settings,
    sheets: analysis.sheets,
    table,
    problem: problem && describe(problem),
    questions: doubts.map((doubt) => questionOf(doubt, locale, t)),
    warnings: describeWarnings(warnings, locale),
    hasReadingProblem: warnings.some(({ code }) => /_doubt$|^one_column$/.test(code)),
  };
}
