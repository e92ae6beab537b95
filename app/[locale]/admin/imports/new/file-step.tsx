"use client";

import { ArrowRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { RadiosField } from "@/app/_ui/form/choices";
import { SelectField, TextField } from "@/app/_ui/form/fields";
import { Form, FormActions, SubmitButton } from "@/app/_ui/form/form";
import { useActionForm } from "@/app/_ui/form/use-action-form";
import { DatasetOptions, type Targets } from "../_parts/dataset-options";
import { openDraftAction } from "./actions";
import { DropZone } from "./drop-zone";
import { fileStepSchema } from "./schema";

const LINES = { titleLine: "1", identifierLine: "2" };

export function FileStep({ targets, dataset }: { targets: Targets; dataset: string }): ReactNode {
  const t = useTranslations("import");
  const form = useActionForm({
    schema: fileStepSchema,
    action: openDraftAction,
    defaultValues: { upload: 0, dataset, title: "", source: "", template: "plain", ...LINES },
  });
  const template = useWatch({ control: form.methods.control, name: "template" });
  return (
    <Form form={form} className="max-w-2xl">
      <SelectField
        name="dataset"
        label={t("wizard.dataset")}
        hint={targets.mayCreate ? undefined : t("file.existingOnly")}
      >
        {!dataset && <option value="">{t("file.chooseDataset")}</option>}
        <DatasetOptions {...targets} />
      </SelectField>
      <DropZone name="upload" />
      <div className="grid items-end gap-x-4 gap-y-5 sm:grid-cols-2">
        <TextField name="title" label={t("file.title")} hint={t("file.titleHint")} />
        <TextField name="source" label={t("file.source")} hint={t("file.sourceHint")} />
      </div>
      <RadiosField
        name="template"
        label={t("file.template")}
        choices={fileStepSchema.shape.template.options.map((value) => ({
          value,
          label: t(`file.${value}`),
          hint: t(`file.${value}Hint`),
        }))}
      />
      {template === "headers" && (
        <div className="grid grid-cols-2 items-end gap-4 sm:max-w-md sm:pl-7">
          <TextField name="titleLine" label={t("reading.titleLine")} inputMode="numeric" />
          <TextField
            name="identifierLine"
            label={t("reading.identifierLine")}
            inputMode="numeric"
          />
        </div>
      )}
      <FormActions>
        <SubmitButton>
          {t("file.next")}
          <ArrowRight />
        </SubmitButton>
        <span className="text-sm text-muted">{t("file.nothingYet")}</span>
      </FormActions>
    </Form>
  );
}
