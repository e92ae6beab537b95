"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { SelectField } from "@/app/_ui/form/fields";
import type { FieldContext } from "./context";

/** Chooses the dataset, and then the field of it, that the values point at. */
export function ReferenceFields({ targets }: Pick<FieldContext, "targets">): ReactNode {
  const t = useTranslations("dictionary.form.reference");
  const { setValue } = useFormContext();
  const dataset: string = useWatch({ name: "references.dataset" });
  const chosen = targets.find(({ id }) => String(id) === dataset);
  return (
    <>
      <p className="-mt-2 mb-4 text-sm text-muted">{t("hint")}</p>
      <div className="grid gap-x-4 gap-y-5 sm:grid-cols-2">
        <SelectField
          name="references.dataset"
          label={t("dataset")}
          onInput={() => setValue("references.field", "")}
        >
          <option value="">{t("none")}</option>
          {targets.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </SelectField>
        {chosen && (
          <SelectField key={dataset} name="references.field" label={t("field")}>
            <option value="">{t("choose")}</option>
            {chosen.fields.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </SelectField>
        )}
      </div>
    </>
  );
}
