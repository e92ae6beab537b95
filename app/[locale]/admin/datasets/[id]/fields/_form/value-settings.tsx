"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { SelectField, TextField } from "@/app/_ui/form/fields";
import { Notice } from "@/app/_ui/notice";
import { fieldType } from "@/lib/model/field-types";
import { FIELD_TYPES, FORMATS } from "@/lib/model/values/types";
import { previewRetypeAction } from "../actions";
import type { FieldContext } from "./context";
import { ExpressionField } from "./expression-field";
import { ExpressionPreview } from "./expression-preview";
import { FlagWords } from "./flag-words";
import { RetypeCheck } from "./retype-check";
import type { FieldFormValues } from "./schema";
import { useLiveResult } from "./use-live-result";
import { ValuePreview } from "./value-preview";

/** The expression, the type and the format, with a preview that follows them. */
export function ValueSettings({
  context,
  round,
}: {
  context: FieldContext;
  /** Incremented to fetch the preview of a new type again, when its effects have changed. */
  round: number;
}): ReactNode {
  const t = useTranslations("dictionary.form");
  const typeName = useTranslations("dataset.types");
  const { kind, storedType, storedFormat, derivation } = context;
  const { setValue } = useFormContext();
  const values = useWatch() as FieldFormValues;
  const { datasetId, field, format = "default", formatArgument = "" } = values;
  const type = values.type || undefined;
  const spelling = {
    decimal: values.decimal || undefined,
    dateOrder: values.dateOrder || undefined,
  };
  // A changed expression replaces every value and has its own preview, so the change of type is not
  // previewed.
  const keepsExpression =
    kind !== "derived" || values.expression?.trim() === derivation?.expression;
  const knownType = type ?? (keepsExpression ? derivation?.type : undefined);
  const newType = field && keepsExpression && knownType !== storedType ? knownType : undefined;
  const { emptyInvalid, required } = values;
  const wanted = newType && { type: newType, ...spelling, emptyInvalid, required };
  const check = useLiveResult(
    previewRetypeAction,
    field && wanted ? { datasetId, field, wanted, round } : undefined,
  );
  const result = check.stale ? undefined : check.result;
  const reading = result?.ok ? result.data.reading : undefined;
  const formats = FORMATS.filter(
    (each) =>
      !knownType ||
      fieldType(knownType).formats.includes(each) ||
      (each === storedFormat && knownType === storedType),
  );
  const isOffered = formats.includes(format);
  useEffect(() => {
    if (isOffered) return;
    setValue("format", "default");
    setValue("formatArgument", "");
  }, [isOffered, setValue]);
  const formatSettings = { format, formatArgument, formatTranslations: values.formatTranslations };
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
          {formats.map((each) => (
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
      {storedType && newType && (
        <RetypeCheck from={storedType} to={newType} isStored={kind === "stored"} result={result} />
      )}
      <div>
        <h3 className="mb-1.5 text-sm font-medium">{t("preview.title")}</h3>
        {kind === "derived" ? (
          <ExpressionPreview
            previewInput={{ datasetId, expression: values.expression?.trim() ?? "", type }}
            formatSettings={formatSettings}
            expressionInputs={context.expressionInputs}
          />
        ) : (
          <ValuePreview
            context={context}
            formatting={{ ...formatSettings, type: type ?? "string" }}
            spelling={{
              decimal: reading?.decimal ?? undefined,
              dateOrder: reading?.order ?? undefined,
            }}
          />
        )}
      </div>
    </div>
  );
}
