"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useContext, useState } from "react";
import { useFormContext } from "react-hook-form";
import { FormStatusContext, useFieldStatus } from "@/app/_ui/form/context";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { Field } from "@/app/_ui/inputs/field";
import { Input, Textarea } from "@/app/_ui/inputs/input";
import { mendRowAction } from "./actions";
import { mendRowSchema } from "./schema";

export interface DisplayCell {
  index: number;
  label: string;
  /** How the import reads the column's numbers or dates. */
  hint: string | undefined;
  text: string;
  editable: boolean;
  reason: string | undefined;
  surplus: boolean;
}

const GRID = "grid items-end gap-x-4 gap-y-3 sm:grid-cols-2 lg:grid-cols-3";
/**
 * A row with more cells than this shows only its first cell and the invalid ones, until it is
 * expanded.
 */
const MAX_EXPANDED_CELLS = 6;

function CellField({ cell }: { cell: DisplayCell }): ReactNode {
  const t = useTranslations("import.mend");
  const { register, getValues } = useFormContext();
  const { failure } = useContext(FormStatusContext);
  const name = `cells.${cell.index}`;
  const status = useFieldStatus(name);
  const [defaultValue] = useState(() => String(getValues(name) ?? ""));
  // Once the server has validated the row again, its errors replace those from the import.
  const error = Object.keys(failure?.fields ?? {}).length > 0 ? status.error : cell.reason;
  const Control = /[\r\n]/.test(cell.text) ? Textarea : Input;
  const hint = cell.editable ? cell.hint : t("tooLong");
  return (
    <Field id={status.id} label={cell.label} hint={hint} error={error} className="wrap-anywhere">
      {(control) =>
        cell.editable ? (
          <Control
            {...control}
            {...register(name)}
            defaultValue={defaultValue}
            autoComplete="off"
          />
        ) : (
          <Input {...control} value={cell.text} readOnly />
        )
      }
    </Field>
  );
}

export function RowForm({
  id,
  line,
  cells,
}: {
  id: number;
  line: number;
  cells: DisplayCell[];
}): ReactNode {
  const t = useTranslations("import.mend");
  const texts = () =>
    Object.fromEntries(
      cells.filter((cell) => cell.editable).map((cell) => [cell.index, cell.text]),
    );
  const form = useActionForm({
    schema: mendRowSchema,
    action: mendRowAction,
    defaultValues: { id, line, cells: texts(), before: texts() },
  });
  // A row with surplus cells is never collapsed: its values have shifted, so any of them may need
  // moving.
  const mayFold = cells.length > MAX_EXPANDED_CELLS && !cells.some(({ surplus }) => surplus);
  const folds = (cell: DisplayCell, at: number) => mayFold && at > 0 && !cell.reason;
  const folded = cells.filter(folds);
  const fieldsOf = (some: DisplayCell[]) =>
    some.map((cell) => <CellField key={cell.index} cell={cell} />);
  const title = t("line", { line: String(line) });
  const foldedFailed = folded.some(({ index }) => form.failure?.fields[`cells.${index}`]);
  return (
    <Form form={form} aria-label={title} className="gap-3! border-t pt-4">
      <h3 className="font-semibold">{title}</h3>
      <div className={GRID}>{fieldsOf(cells.filter((cell, at) => !folds(cell, at)))}</div>
      {folded.length > 0 && (
        <details open={foldedFailed || undefined}>
          <summary className="link cursor-pointer text-sm">
            {t("otherCells", { count: folded.length })}
          </summary>
          <div className={`${GRID} mt-3`}>{fieldsOf(folded)}</div>
        </details>
      )}
      <FormActions>
        <SubmitButton variant="secondary">{t("importRow", { line: String(line) })}</SubmitButton>
      </FormActions>
    </Form>
  );
}
