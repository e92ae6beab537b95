import { useLocale, useTranslations } from "next-intl";
import { type ComponentProps, type ReactNode, useState } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { useFieldStatus } from "@/app/_ui/form/context";
import { TextField } from "@/app/_ui/form/fields";
import { Checkbox } from "@/app/_ui/inputs/input";
import type { Formatting } from "@/lib/model/values/format";
import { echoValue } from "@/lib/model/values/format-echo";
import { readingsOf } from "@/lib/model/values/parse-typed";

/**
 * The control for a number or a date. It shows how the typed text will be read. If the server
 * refuses a text as ambiguous, such as `1,250`, it offers the possible readings to choose from.
 */
export function NumberOrDateField({
  field,
  readingName,
  ...props
}: ComponentProps<typeof TextField> & { field: Formatting; readingName: string }): ReactNode {
  const t = useTranslations("records.value");
  const locale = useLocale();
  const { register } = useFormContext();
  const { error } = useFieldStatus(props.name);
  const text = String(useWatch({ name: props.name }) ?? "");
  const chosen = useWatch({ name: readingName });
  const [firstText] = useState(text);
  const readings = readingsOf(text, field, locale);
  const only = readings.length === 1 && text !== firstText ? readings[0] : undefined;
  const echo = only && echoValue(only, field, locale);
  const asks = readings.length > 1 && (Boolean(error) || readings.includes(chosen));
  return (
    <div>
      <div className="flex flex-col">
        <TextField {...props} autoComplete="off" />
        {/* This line keeps its height when empty, so that a button below does not move during
            typing. */}
        <p aria-live="polite" className="-mb-4 min-h-5 pt-0.5 text-xs text-muted">
          {echo && echo !== text && t("readAs", { value: echo })}
        </p>
      </div>
      {asks && (
        <fieldset className="mt-2 min-w-0 space-y-1.5">
          <legend className="text-sm font-medium">{t("which", { text: text.trim() })}</legend>
          {readings.map((reading) => (
            <Checkbox
              key={reading}
              type="radio"
              value={reading}
              label={echoValue(reading, field, locale)}
              defaultChecked={reading === chosen}
              {...register(readingName)}
            />
          ))}
        </fieldset>
      )}
    </div>
  );
}
