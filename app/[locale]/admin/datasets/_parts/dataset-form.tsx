"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { CheckboxField } from "@/app/_ui/form/choices";
import { SelectField, TextareaField, TextField, TextsField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { LICENCES } from "@/lib/dictionary/reading/licences";
import { FREQUENCIES } from "@/lib/model/dataset";
import { saveDatasetAction } from "../actions";
import { type DatasetFormValues, datasetFormSchema, OTHER_LICENCE } from "./dataset-schema";
import type { IdentifierMode } from "./form-values";
import { IdentifierField } from "./identifier-field";
import { DICTIONARY_PATH } from "./paths";

type Choices = { value: string; label: string }[];

function options(choices: Choices): ReactNode {
  return choices.map(({ value, label }) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

export function DatasetForm({
  values,
  identifierMode,
  taken,
  categories,
  languages,
}: {
  values: DatasetFormValues;
  identifierMode: IdentifierMode;
  taken: string[];
  categories: Choices;
  languages: Choices;
}): ReactNode {
  const t = useTranslations("dictionary.form");
  const frequency = useTranslations("dataset.information.frequencies");
  const form = useActionForm({
    schema: datasetFormSchema,
    action: saveDatasetAction,
    defaultValues: values,
  });
  return (
    <Form form={form} className="max-w-3xl">
      <Card title={t("dataset.basics")}>
        <div className="flex flex-col gap-5">
          <TextsField name="title" label={t("title")} hint={t("titleHint")} />
          <TextsField name="description" label={t("description")} rows={4} />
          <IdentifierField identifierMode={identifierMode} of="dataset" taken={taken} />
          <div className="grid items-end gap-x-4 gap-y-5 sm:grid-cols-2">
            <SelectField
              name="categoryId"
              label={t("dataset.category")}
              hint={t("dataset.categoryHint")}
            >
              <option value="">{t("dataset.noCategory")}</option>
              {options(categories)}
            </SelectField>
            <SelectField
              name="language"
              label={t("dataset.language")}
              hint={t("dataset.languageHint")}
            >
              {options(languages)}
            </SelectField>
          </div>
        </div>
      </Card>
      <Card title={t("dataset.access")}>
        <div className="flex flex-col gap-3">
          <CheckboxField
            name="published"
            label={t("dataset.published")}
            hint={t("dataset.publishedHint")}
          />
          <CheckboxField
            name="publicHistory"
            label={t("dataset.history")}
            hint={t("dataset.historyHint")}
          />
        </div>
      </Card>
      <Card title={t("dataset.origin")}>
        <div className="grid gap-x-4 gap-y-5 sm:grid-cols-2">
          <TextField
            name="provider"
            label={t("dataset.provider")}
            hint={t("dataset.providerHint")}
            className="sm:col-span-2"
          />
          <SelectField name="updateFrequency" label={t("dataset.frequency")}>
            <option value="">{t("dataset.unstated")}</option>
            {options(FREQUENCIES.map((value) => ({ value, label: frequency(value) })))}
          </SelectField>
          <SelectField name="licence" label={t("dataset.licence")}>
            <option value="">{t("dataset.unstated")}</option>
            {options(LICENCES.map(({ id, title }) => ({ value: id, label: title })))}
            <option value={OTHER_LICENCE}>{t("dataset.otherLicence")}</option>
          </SelectField>
          {form.methods.watch("licence") === OTHER_LICENCE && (
            <TextField
              name="otherLicence"
              label={t("dataset.licenceName")}
              className="sm:col-span-2"
            />
          )}
          <TextareaField
            name="sources"
            label={t("dataset.sources")}
            hint={t("dataset.sourcesHint")}
            rows={5}
          />
          <TextareaField
            name="keywords"
            label={t("dataset.keywords")}
            hint={t("dataset.keywordsHint")}
            rows={5}
          />
          <TextsField
            name="unitOfAnalysis"
            label={t("dataset.unit")}
            hint={t("dataset.unitHint")}
            className="sm:col-span-2"
          />
        </div>
      </Card>
      <FormActions>
        <SubmitButton>{t(identifierMode === "new" ? "dataset.create" : "save")}</SubmitButton>
        {identifierMode === "new" && (
          <LinkButton href={DICTIONARY_PATH} variant="quiet">
            {t("cancel")}
          </LinkButton>
        )}
      </FormActions>
    </Form>
  );
}
