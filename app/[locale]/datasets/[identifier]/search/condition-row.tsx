import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { FIELD_TYPE_UI } from "@/app/_ui/field-types";
import { Checkbox, Input, Select } from "@/app/_ui/inputs/input";
import type { FieldType } from "@/lib/model/values/types";
import { type Choice, choicesFor, type Row, takesCount, takesValue, wordingOf } from "./choices";

export interface FieldChoice {
  identifier: string;
  title: string;
  type: FieldType;
}

type ValueProps = Pick<ComponentProps<"input">, "id" | "aria-invalid" | "aria-describedby"> & {
  type: FieldType;
  choice: Choice;
  value: string;
  onChange: (event: { target: { value: string } }) => void;
};

/**
 * Dates and numbers use text inputs, because the browser's date and number inputs accept only one
 * notation.
 */
function ValueInput({ type, choice, ...given }: ValueProps): ReactNode {
  const t = useTranslations("search.advanced");
  const control = { ...given, name: "value", "aria-label": t("value") };
  if (!takesValue(choice)) return <input type="hidden" name="value" value="" />;
  const { control: kind, inputMode, placeholder } = FIELD_TYPE_UI[type];
  if (kind === "yes_no") {
    return (
      <Select {...control}>
        <option value="">{t("choose")}</option>
        <option value="true">{t("yes")}</option>
        <option value="false">{t("no")}</option>
      </Select>
    );
  }
  if (takesCount(choice)) {
    return <Input {...control} inputMode="numeric" placeholder={t("examples.count")} />;
  }
  return (
    <Input
      {...control}
      inputMode={inputMode}
      placeholder={placeholder ? t(`examples.${placeholder}`) : undefined}
    />
  );
}

export function ConditionRow({
  row,
  at,
  fields,
  onChange,
  onRemove,
}: {
  row: Row;
  at: number;
  fields: FieldChoice[];
  onChange: (row: Row) => void;
  onRemove: () => void;
}): ReactNode {
  const t = useTranslations("search.advanced");
  const typeOf = (name: string) => fields.find(({ identifier }) => identifier === name)?.type;
  const type = typeOf(row.field);
  const choices = choicesFor(type);
  const choice = choices.find((each) => each === row.operator) ?? choices[0] ?? "eq";
  const errorId = `condition-${at}-error`;
  const changeField = (field: string) =>
    onChange(
      !type || typeOf(field) === type
        ? { field, operator: row.operator, value: row.value }
        : { field, operator: "", value: "" },
    );
  return (
    <fieldset
      id={`condition-${at}`}
      className="grid min-w-0 grid-cols-[minmax(0,1fr)_auto] gap-2 max-md:border-b max-md:pb-4 md:grid-cols-[minmax(0,4fr)_minmax(0,3fr)_minmax(0,4fr)_auto]"
    >
      <legend className="sr-only">{t("condition", { number: at + 1 })}</legend>
      {row.error && (
        <p id={errorId} className="col-span-full text-sm font-medium text-danger">
          {row.error}
        </p>
      )}
      <input type="hidden" name="origin" value={row.origin ?? ""} />
      <Select
        name="field"
        aria-label={t("field")}
        value={type ? row.field : ""}
        onChange={({ target }) => changeField(target.value)}
        className="col-start-1"
      >
        <option value="">{t("chooseField")}</option>
        {fields.map(({ identifier, title }) => (
          <option key={identifier} value={identifier}>
            {title}
          </option>
        ))}
      </Select>
      <Select
        name="operator"
        aria-label={t("operator")}
        value={choice}
        onChange={({ target }) => onChange({ ...row, operator: target.value, error: undefined })}
        className="max-md:col-start-1"
      >
        {choices.map((each) => (
          <option key={each} value={each}>
            {t(`operators.${wordingOf(each, type)}`)}
          </option>
        ))}
      </Select>
      <div className="max-md:col-start-1">
        <ValueInput
          type={type ?? "string"}
          choice={choice}
          value={row.value}
          aria-invalid={row.error ? true : undefined}
          aria-describedby={row.error && errorId}
          onChange={({ target }) =>
            onChange({ ...row, value: target.value, readings: undefined, reading: undefined })
          }
        />
      </div>
      <Button
        type="submit"
        name="remove"
        value={at}
        variant="quiet"
        size="small"
        aria-label={t("remove", { number: at + 1 })}
        onClick={(event) => {
          event.preventDefault();
          onRemove();
        }}
      >
        <X />
      </Button>
      {row.readings && takesValue(choice) && (
        <fieldset className="col-span-full mb-2 min-w-0 space-y-1.5 md:col-start-3">
          <legend className="text-sm font-medium">{t("which", { text: row.value.trim() })}</legend>
          {row.readings.map(({ value, label }) => (
            <Checkbox
              key={value}
              type="radio"
              name={`reading-${at}`}
              value={value}
              label={label}
              checked={value === row.reading}
              onChange={() => onChange({ ...row, reading: value })}
            />
          ))}
        </fieldset>
      )}
    </fieldset>
  );
}
