import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import type { Translator } from "@/app/_actions/action";
import { Card } from "@/app/_ui/card";
import { Notice } from "@/app/_ui/notice";
import { describeProblem } from "@/lib/base/errors/describe";
import type { Locale } from "@/lib/base/i18n/texts";
import { listMendable, type MendableCell } from "@/lib/import/rejected/mendable";
import { fieldType } from "@/lib/model/field-types";
import { BadValues, DownloadRejected } from "../_run/bad-values";
import type { ImportProps } from "../_run/run";
import { FileForm } from "./file-form";
import { type DisplayCell, RowForm } from "./row-form";

function hintFor(column: MendableCell["column"], t: Translator): string | undefined {
  if (!column) return t("import.mend.surplusHint");
  const { type, decimal, dateOrder, fieldTitle } = column;
  if (fieldTitle === undefined) return t("import.wizard.skipped");
  if (fieldType(type).hasFraction)
    return t(decimal === "," ? "import.mend.comma" : "import.mend.point");
  const order = t(`import.reading.orders.${dateOrder}`);
  return fieldType(type).usesDateOrder ? t("import.mend.order", { order }) : undefined;
}

function toDisplayCell(cell: MendableCell, locale: Locale, t: Translator): DisplayCell {
  const { index, column, text, editable, problems } = cell;
  const label =
    column?.fieldTitle || column?.name || t("import.wizard.column", { number: index + 1 });
  const reason = problems.map((problem) => describeProblem(problem, locale)).join(" ") || undefined;
  return { index, label, hint: hintFor(column, t), text, editable, reason, surplus: !column };
}

/** Lists the rows that a finished import rejected, to be mended here or by uploading a file. */
export async function Mend({ actor, importDetails }: ImportProps): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations(), getLocale()]);
  const { id, rejected } = importDetails;
  const listed = await listMendable(actor, importDetails, locale);
  if ("problem" in listed) {
    const gone = listed.problem.code === "rejected_rows_gone";
    return (
      <>
        {!gone && <Notice>{describeProblem(listed.problem, locale)}</Notice>}
        <BadValues importDetails={importDetails} />
      </>
    );
  }
  const { rows } = listed;
  return (
    <Card
      title={t("import.mend.title", { count: rejected })}
      actions={<DownloadRejected id={id} count={rejected} />}
    >
      <p className="mb-4 max-w-3xl text-sm/6 text-muted">{t("import.mend.lead")}</p>
      <div className="flex flex-col gap-5">
        <FileForm id={id} />
        {rows.map(({ line, cells }) => (
          <RowForm
            // The cells are part of the key, because an uploaded file may change them and still
            // leave the row rejected.
            key={JSON.stringify([line, cells.map(({ text }) => text)])}
            {...{ id, line }}
            cells={cells.map((cell) => toDisplayCell(cell, locale, t))}
          />
        ))}
        {rows.length < rejected && (
          <p className="border-t pt-4 text-sm text-muted">
            {t("import.mend.more", { count: rejected - rows.length })}
          </p>
        )}
      </div>
    </Card>
  );
}
