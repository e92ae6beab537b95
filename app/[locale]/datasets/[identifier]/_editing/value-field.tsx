import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FIELD_TYPE_UI } from "@/app/_ui/field-types";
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
  const ui = FIELD_TYPE_UI[type];
  const kind = ui.hints[format] ?? ui.hints.default;
  const hints = [description, kind && t(`hints.${kind}`), hidden && t("hidden")];
  const props = {
    name,
    label: required ? t("required", { label }) : label,
    hint: hints.filter(Boolean).join(" "),
    required,
  };
  const short = { maxWidth: "18rem" };
  const controls: Record<typeof ui.control, ReactNode> = {
    line: <TextField {...props} autoComplete="off" />,
    lines: <TextareaField {...props} />,
    number_or_date: (
      <NumberOrDateField {...props} readingName={readingName} field={field} style={short} />
    ),
    yes_no: (
      <SelectField {...props} style={short}>
        <option value="">{t("empty")}</option>
        <option value="true">{t("true")}</option>
        <option value="false">{t("false")}</option>
      </SelectField>
    ),
  };
  return controls[ui.control];
}
