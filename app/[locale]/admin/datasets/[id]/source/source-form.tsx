"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import type { z } from "zod";
import { Card } from "@/app/_ui/card";
import { CheckboxField } from "@/app/_ui/form/choices";
import { SelectField, TextField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { SCHEDULES } from "@/lib/sources/schema";
import { saveSourceAction } from "./actions";
import { sourceFormSchema } from "./schema";

const HOURS = Array.from({ length: 24 }, (_, hour) => `${String(hour).padStart(2, "0")}:00`);
const DAYS = Array.from({ length: 31 }, (_, at) => String(at + 1));

function numbered(labels: string[], first: number): ReactNode {
  return labels.map((label, at) => (
    <option key={label} value={first + at}>
      {label}
    </option>
  ));
}

export function SourceForm({
  values,
  keptHost,
  weekdays,
  mayCurate,
}: {
  values: z.input<typeof sourceFormSchema>;
  /** The host of a URL that another user saved. The full URL is not shown to this user. */
  keptHost: string | undefined;
  /** The names of the weekdays, starting with Monday. */
  weekdays: string[];
  mayCurate: boolean;
}): ReactNode {
  const t = useTranslations("sources.form");
  const form = useActionForm({
    schema: sourceFormSchema,
    action: saveSourceAction,
    defaultValues: values,
  });
  const schedule = useWatch({ control: form.methods.control, name: "schedule" });
  return (
    <Form form={form}>
      <Card title={t("title")}>
        <div className="flex flex-col gap-5">
          <TextField
            name="url"
            type="url"
            label={t("url")}
            hint={keptHost ? t("urlKept", { host: keptHost }) : t("urlHint")}
            placeholder={keptHost ? undefined : "https://example.org/register.csv"}
            autoComplete="off"
            spellCheck={false}
          />
          <div className="grid items-end gap-4 sm:grid-cols-3">
            <SelectField name="schedule" label={t("schedule")}>
              {SCHEDULES.map((each) => (
                <option key={each} value={each}>
                  {t(`schedules.${each}`)}
                </option>
              ))}
            </SelectField>
            {schedule === "weekly" && (
              <SelectField name="weekday" label={t("weekday")}>
                {numbered(weekdays, 1)}
              </SelectField>
            )}
            {schedule === "monthly" && (
              <SelectField name="dayOfMonth" label={t("dayOfMonth")}>
                {numbered([...DAYS.slice(0, -1), t("lastDay")], 1)}
              </SelectField>
            )}
            {schedule !== "hourly" && schedule !== "manual" && (
              <SelectField name="hour" label={t("hour")}>
                {numbered(HOURS, 0)}
              </SelectField>
            )}
          </div>
          <div className="flex flex-col gap-3">
            {(["publish", "suspendMissing"] as const).map((name) => (
              <CheckboxField
                key={name}
                name={name}
                label={t(name)}
                hint={mayCurate ? t(`${name}Hint`) : t("needsCuration")}
                disabled={!mayCurate}
              />
            ))}
          </div>
        </div>
      </Card>
      <FormActions>
        <SubmitButton>{t("save")}</SubmitButton>
        <p className="text-sm text-muted">{t("asYou")}</p>
      </FormActions>
    </Form>
  );
}
