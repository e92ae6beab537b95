"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import type { z } from "zod";
import { Card } from "@/app/_ui/card";
import { CheckboxesField, RadiosField } from "@/app/_ui/form/choices";
import { TextareaField, TextField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { Notice } from "@/app/_ui/notice";
import { MISSING_RECORDS } from "@/lib/import/keyed/terms";
import { ReadingFields } from "../../../imports/_parts/reading-fields";
import { saveImportSettingsAction } from "./actions";
import { importSettingsFormSchema } from "./schema";

export function ImportSettingsForm({
  values,
  titles,
  keyCandidates,
  keyUnusable,
}: {
  values: z.input<typeof importSettingsFormSchema>;
  /** The fields' titles, by id. */
  titles: Record<string, string>;
  /** The ids of the fields whose type can be part of a key. */
  keyCandidates: number[];
  keyUnusable: boolean;
}): ReactNode {
  const t = useTranslations("import");
  const form = useActionForm({
    schema: importSettingsFormSchema,
    action: saveImportSettingsAction,
    defaultValues: values,
  });
  const { field: reading } = useController({ control: form.methods.control, name: "reading" });
  return (
    <Form form={form}>
      <Card title={t("settings.mapping")}>
        <p className="-mt-2 mb-4 max-w-3xl text-sm/6 text-muted">{t("settings.mappingHint")}</p>
        <div className="mb-5 grid items-end gap-4 empty:hidden sm:grid-cols-2 xl:grid-cols-3">
          {values.columns.map(({ id }, at) => (
            <TextField
              key={id}
              name={`columns.${at}.column`}
              label={titles[id]}
              placeholder={t("settings.byName")}
            />
          ))}
        </div>
        <TextareaField
          name="skipped"
          label={t("settings.skipped")}
          hint={t("settings.skippedHint")}
          rows={3}
          className="max-w-md"
        />
      </Card>
      <Card title={t("key.title")}>
        <p className="-mt-2 mb-4 max-w-3xl text-sm/6 text-muted">{t("key.settingsHint")}</p>
        <div className="flex flex-col gap-5">
          {keyUnusable && <Notice tone="warning">{t("key.unusable")}</Notice>}
          <div className="grid items-start gap-x-8 gap-y-5 sm:grid-cols-2">
            <CheckboxesField
              name="key"
              label={t("key.fields")}
              choices={values.columns
                .filter(({ id }) => keyCandidates.includes(Number(id)))
                .map(({ id }) => ({ value: String(id), label: titles[id] }))}
            />
            <RadiosField
              name="missing"
              label={t("key.missing")}
              choices={MISSING_RECORDS.map((value) => ({
                value,
                label: t(`key.${value}`),
                hint: t(`key.${value}Hint`),
              }))}
            />
          </div>
        </div>
      </Card>
      <Card title={t("reading.title")}>
        <p className="-mt-2 mb-4 max-w-3xl text-sm/6 text-muted">{t("settings.readingHint")}</p>
        <ReadingFields
          name={reading.name}
          settings={reading.value}
          onChange={(next) => reading.onChange(next)}
        />
      </Card>
      <FormActions>
        <SubmitButton>{t("settings.save")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
