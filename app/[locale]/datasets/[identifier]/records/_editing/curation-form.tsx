"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { z } from "zod";
import { CheckboxField } from "@/app/_ui/form/choices";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { NumberOrDateField } from "../../_editing/number-or-date-field";
import { QualityField } from "../../_editing/quality-field";
import { curateRecordAction } from "./actions";
import { curationSchema } from "./schemas";

export function CurationForm({ stored }: { stored: z.input<typeof curationSchema> }): ReactNode {
  const t = useTranslations("records");
  const form = useActionForm({
    schema: curationSchema,
    action: curateRecordAction,
    defaultValues: stored,
  });
  return (
    <Form form={form}>
      <QualityField name="_quality" />
      <NumberOrDateField
        name="_validity_date"
        readingName="reading"
        field={{ type: "date", format: "date", formatArgument: "" }}
        label={t("metadata._validity_date")}
        hint={t("value.hints.date")}
      />
      {stored._locked !== undefined && (
        <CheckboxField name="_locked" label={t("metadata._locked")} hint={t("tools.lockHint")} />
      )}
      <FormActions>
        <SubmitButton variant="secondary">{t("form.save")}</SubmitButton>
      </FormActions>
    </Form>
  );
}
