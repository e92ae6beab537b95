"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { FIELD_TYPE_UI } from "@/app/_ui/field-types";
import { Notice } from "@/app/_ui/notice";
import { Table, Td, Th } from "@/app/_ui/table";
import { FieldValue } from "@/app/_ui/values/field-value";
import type { Formatting } from "@/lib/model/values/format";
import type { FieldType } from "@/lib/model/values/types";
import { previewExpressionAction } from "../actions";
import type { ExpressionInput } from "./context";
import { useLiveResult } from "./use-live-result";

const AS_STORED: Formatting = { type: "string", format: "text", formatArgument: "" };

/** What the expression gives on a few real records, or what is wrong with it. */
export function ExpressionPreview({
  previewInput,
  formatSettings,
  expressionInputs,
}: {
  previewInput: { datasetId: number; expression: string; type?: FieldType };
  formatSettings: Omit<Formatting, "type">;
  expressionInputs: ExpressionInput[];
}): ReactNode {
  const t = useTranslations("dictionary.form.preview");
  const typeName = useTranslations("dataset.types");
  const locale = useLocale();
  const { result, stale } = useLiveResult(
    previewExpressionAction,
    previewInput.expression ? previewInput : undefined,
  );
  if (!result) return <p className="text-sm text-muted">{t("waiting")}</p>;
  if (!result.ok)
    return <Notice tone="warning">{result.fields.expression ?? result.message}</Notice>;
  const { type, inputs, readsHidden, dropsRemainder, records } = result.data;
  const titleOf = (name: string) =>
    expressionInputs.find(({ identifier }) => identifier === name)?.title;
  return (
    <div aria-busy={stale} className={classes("flex flex-col gap-2", stale && "grayscale")}>
      {readsHidden && <Notice tone="warning">{t("readsHidden")}</Notice>}
      {dropsRemainder && <Notice tone="warning">{t("dropsRemainder")}</Notice>}
      <p role="status" className="text-sm text-muted">
        {t(records.length > 0 ? "gives" : "givesNoRecords", { type: typeName(type) })}
      </p>
      {records.length > 0 && (
        <Table label={t("title")}>
          <thead>
            <tr>
              <Th numeric={FIELD_TYPE_UI[type].numeric} className="border-r">
                {t("result")}
              </Th>
              {inputs.map((name) => (
                <Th key={name}>{titleOf(name)}</Th>
              ))}
            </tr>
          </thead>
          <tbody>
            {records.map((record) => (
              <tr key={record.id}>
                <Td numeric={FIELD_TYPE_UI[type].numeric} className="border-r font-medium">
                  <FieldValue
                    field={{ ...formatSettings, type }}
                    value={record.result}
                    locale={locale}
                  />
                </Td>
                {inputs.map((name, at) => (
                  <Td key={name} className="text-muted">
                    <FieldValue field={AS_STORED} value={record.inputs[at]} locale={locale} />
                  </Td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </div>
  );
}
