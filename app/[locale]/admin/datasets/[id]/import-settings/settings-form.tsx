"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import type { z } from "zod";
import { Card } from "@/app/_ui/card";
import { TextareaField, TextField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { ReadingFields } from "../../../imports/_parts/reading-fields";
import { saveImportSettingsAction } from "./actions";
import { importSettingsFormSchema } from "./schema";

export function ImportSettingsForm({
  values,
  titles,
}: {
  values: z.input<typeof importSettingsFormSchema>;
  /** Of the fields, by their identifiers. */
  titles: Record<string, string>;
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
          {values.columns.map(({ field }, at) => (
            <TextField
              key={field}
              name={`columns.${at}.column`}
              label={titles[field]}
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
      <Card title={t("reading.title")}>
        <p className="-mt-2 mb-4 max-w-3xl text-sm/6 text-muted">{t("settings.readingHint")}</p>
        <ReadingFields settings={reading.value} onChange={(next) => reading.onChange(next)} />
      </Card>
      <FormActions>
        <SubmitButton>{t("settings.save")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
