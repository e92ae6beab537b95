import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField, TextareaField, TextField } from "@/app/_ui/form/fields";
import type { FormField } from "./form-field";
import { NumberOrDateField } from "./number-or-date-field";

/**
 * The control for a field's value. Numbers and dates are typed as text, in the notation of either
 * language.
 */
export function ValueField({
  name,
  readingName,
  field,
  label = field.title,
}: {
  name: string;
  /** Where the form keeps the chosen reading of an ambiguous number or date. */
  readingName: string;
  field: FormField;
  label?: string;
}): ReactNode {
  const t = useTranslations("records.value");
  const { type, format, description, required, hidden } = field;
  const spelt = type !== "string" && type !== "text" && type !== "boolean";
  const hasUnit =
    (type === "decimal" && format === "percentage") || (type === "integer" && format === "bytes");
  const kind = hasUnit ? format : spelt && type;
  const hints = [description, kind && t(`hints.${kind}`), hidden && t("hidden")];
  const props = {
    name,
    label: required ? t("required", { label }) : label,
    hint: hints.filter(Boolean).join(" "),
    required,
  };
  if (type === "text") return <TextareaField {...props} />;
  const short = { maxWidth: "18rem" };
  if (type === "string") return <TextField {...props} autoComplete="off" />;
  if (spelt)
    return <NumberOrDateField {...props} readingName={readingName} field={field} style={short} />;
  return (
    <SelectField {...props} style={short}>
      <option value="">{t("empty")}</option>
      <option value="true">{t("true")}</option>
      <option value="false">{t("false")}</option>
    </SelectField>
  );
}
