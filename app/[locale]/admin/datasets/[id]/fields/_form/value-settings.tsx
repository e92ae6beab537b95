"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { SelectField, TextField } from "@/app/_ui/form/fields";
import { Notice } from "@/app/_ui/notice";
import { FIELD_TYPES, FORMATS } from "@/lib/values/types";
import type { FieldContext } from "./context";
import { ExpressionField } from "./expression-field";
import { ExpressionPreview } from "./expression-preview";
import { FlagWords } from "./flag-words";
import { RetypeCheck } from "./retype-check";
import type { FieldFormValues } from "./schema";
import { ValuePreview } from "./value-preview";

/** The expression, the type and the format, with a preview that follows them. */
export function ValueSettings({ context }: { context: FieldContext }): ReactNode {
  const t = useTranslations("dictionary.form");
  const typeName = useTranslations("dataset.types");
  const { kind, storedType } = context;
  const { setValue } = useFormContext();
  const values = useWatch() as FieldFormValues;
  const { datasetId, field, format = "default", formatArgument = "" } = values;
  const type = values.type || undefined;
  const spelling = {
    decimal: values.decimal || undefined,
    dateOrder: values.dateOrder || undefined,
  };
  const look = { format, formatArgument, formatTranslations: values.formatTranslations };
  return (
    <div className="flex flex-col gap-5">
      {kind === "derived" && <ExpressionField context={context} />}
      {kind === "secret" && <Notice>{t("expression.secret")}</Notice>}
      <div className="grid gap-x-4 gap-y-5 sm:grid-cols-2">
        <SelectField
          name="type"
          label={t("field.type")}
          hint={t("field.typeHint")}
          className="justify-between"
        >
          {kind === "derived" && <option value="">{t("field.automatic")}</option>}
          {FIELD_TYPES.map((each) => (
            <option key={each} value={each}>
              {typeName(each)}
            </option>
          ))}
        </SelectField>
        <SelectField
          name="format"
          label={t("field.format")}
          hint={t("field.formatHint")}
          className="justify-between"
          onInput={() => setValue("formatArgument", "")}
        >
          {FORMATS.map((each) => (
            <option key={each} value={each}>
              {t(`formats.${each}`)}
            </option>
          ))}
        </SelectField>
        {format === "currency" && (
          <TextField
            name="formatArgument"
            label={t("field.currency")}
            hint={t("field.currencyHint")}
            className="sm:col-start-2"
          />
        )}
        {format === "flag" && <FlagWords />}
      </div>
      {kind === "stored" && field && type && storedType && type !== storedType && (
        <RetypeCheck from={storedType} retype={{ datasetId, field, type, ...spelling }} />
      )}
      <div>
        <h3 className="mb-1.5 text-sm font-medium">{t("preview.title")}</h3>
        {kind === "derived" ? (
          <ExpressionPreview
            trial={{ datasetId, expression: values.expression?.trim() ?? "", type }}
            look={look}
            ingredients={context.ingredients}
          />
        ) : (
          <ValuePreview
            context={context}
            formatting={{ ...look, type: type ?? "string" }}
            spelling={spelling}
          />
        )}
      </div>
    </div>
  );
}
