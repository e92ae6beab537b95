"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { LinkButton } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { CheckboxField } from "@/app/_ui/form/choices";
import { TextsField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { SWITCHES } from "@/lib/dictionary/schemas";
import { IdentifierField } from "../../../_parts/identifier-field";
import { adminDatasetPath } from "../../../_parts/paths";
import { saveFieldAction } from "../actions";
import type { FieldContext } from "./context";
import { ReferenceFields } from "./reference-fields";
import { type FieldFormValues, fieldFormSchema } from "./schema";
import { ValueSettings } from "./value-settings";

export function FieldForm({
  values,
  context,
}: {
  values: FieldFormValues;
  context: FieldContext;
}): ReactNode {
  const t = useTranslations("dictionary.form");
  const [round, setRound] = useState(0);
  const form = useActionForm({
    schema: fieldFormSchema,
    action: saveFieldAction,
    defaultValues: values,
    onFailure({ code }) {
      if (code === "effects_changed") setRound(round + 1);
    },
  });
  const { identifierMode, kind, taken, seesHidden } = context;
  return (
    <Form form={form} className="max-w-3xl">
      <Card title={t("field.naming")}>
        <div className="flex flex-col gap-5">
          <TextsField name="title" label={t("title")} hint={t("titleHint")} />
          <IdentifierField identifierMode={identifierMode} of="field" taken={taken} />
        </div>
      </Card>
      <Card title={t("field.values")}>
        <ValueSettings context={context} round={round} />
        {kind === "stored" && (
          <CheckboxField
            name="required"
            className="mt-5"
            label={t("field.required")}
            hint={t("field.requiredHint")}
          />
        )}
      </Card>
      <Card title={t("reference.title")}>
        <ReferenceFields targets={context.targets} />
      </Card>
      <Card title={t("field.use")}>
        <div className="flex flex-col gap-3">
          <CheckboxField
            name="hidden"
            label={t("switches.hidden")}
            hint={`${t("field.hiddenHint")} ${seesHidden ? "" : t("field.hiddenFromYou")}`}
          />
          <div className="grid gap-2 border-t pt-3 sm:grid-cols-2">
            {SWITCHES.filter((name) => name !== "hidden").map((name) => (
              <CheckboxField key={name} name={name} label={t(`switches.${name}`)} />
            ))}
          </div>
        </div>
      </Card>
      <Card title={t("field.explanation")}>
        <div className="flex flex-col gap-5">
          <TextsField name="description" label={t("description")} rows={2} />
          <TextsField name="group" label={t("field.group")} hint={t("field.groupHint")} />
        </div>
      </Card>
      <FormActions>
        <SubmitButton>{t(identifierMode === "new" ? "field.add" : "save")}</SubmitButton>
        <LinkButton href={adminDatasetPath({ id: values.datasetId })} variant="quiet">
          {t("cancel")}
        </LinkButton>
        {identifierMode === "new" && kind === "stored" && (
          <CheckboxField name="another" label={t("field.another")} />
        )}
      </FormActions>
    </Form>
  );
}
