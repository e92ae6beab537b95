"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import type { FormField } from "../../_editing/form-field";
import { ValueField } from "../../_editing/value-field";
import { saveRecordAction } from "./actions";
import { controlName, KEY_PREFIX, readingName, recordFormSchema } from "./schemas";

export interface FilledField extends FormField {
  group: string;
  /** The stored value, as it would be typed. */
  text: string;
}

export function RecordForm({
  dataset,
  record,
  fields,
  backTo,
}: {
  dataset: number;
  record?: { id: number };
  fields: FilledField[];
  backTo: string;
}): ReactNode {
  const t = useTranslations("records.form");
  const values = Object.fromEntries(
    fields.map((each) => [KEY_PREFIX + each.identifier, each.text]),
  );
  const named = fields.map(({ id, identifier }) => ({ id, identifier }));
  const form = useActionForm({
    schema: recordFormSchema,
    action: saveRecordAction,
    defaultValues: { dataset, record, values, named },
  });
  return (
    <Form form={form} className="max-w-3xl [&_:is(input,select,textarea)]:scroll-mb-24">
      {[...new Set(fields.map(({ group }) => group))].map((group) => (
        <Card key={group} title={group}>
          <div className="flex flex-col gap-5">
            {fields
              .filter((field) => field.group === group)
              .map((field) => (
                <ValueField
                  key={field.identifier}
                  name={controlName(field.identifier)}
                  readingName={readingName(field.identifier)}
                  field={field}
                />
              ))}
          </div>
        </Card>
      ))}
      <div className="sticky bottom-0 -mb-3 border-t bg-canvas py-3">
        <FormActions>
          <SubmitButton>{t(record ? "save" : "create")}</SubmitButton>
          <LinkButton href={backTo} variant="quiet">
            {t("cancel")}
          </LinkButton>
        </FormActions>
      </div>
    </Form>
  );
}
