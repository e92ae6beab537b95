"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { type Choice, RadiosField } from "@/app/_ui/form/choices";
import { SelectField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { DatasetOptions, NEW_DATASET, type Targets } from "../../imports/_parts/dataset-options";
import { loadStagingAction } from "./actions";
import { stagingFormSchema } from "./schema";

export function StagingForm({
  tables,
  targets,
}: {
  tables: Choice[];
  targets: Targets;
}): ReactNode {
  const t = useTranslations("sources.staging");
  const form = useActionForm({
    schema: stagingFormSchema,
    action: loadStagingAction,
    defaultValues: { table: tables[0]?.value ?? "", dataset: targets.mayCreate ? NEW_DATASET : "" },
  });
  return (
    <Form form={form} className="max-w-3xl">
      <Card>
        <div className="flex flex-col gap-6">
          <RadiosField name="table" label={t("table")} choices={tables} />
          <SelectField name="dataset" label={t("dataset")} className="max-w-md">
            {targets.mayCreate ? (
              <option value={NEW_DATASET}>{t("newDataset")}</option>
            ) : (
              <option value="">{t("choose")}</option>
            )}
            <DatasetOptions datasets={targets.datasets} mayCreate={false} />
          </SelectField>
        </div>
      </Card>
      <FormActions>
        <SubmitButton>{t("next")}</SubmitButton>
        <p className="text-sm text-muted">{t("nextHint")}</p>
      </FormActions>
    </Form>
  );
}
