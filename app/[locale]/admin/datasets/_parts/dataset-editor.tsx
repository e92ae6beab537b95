import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { localize } from "@/lib/base/i18n/texts";
import { listCategories } from "@/lib/dictionary/categories/categories";
import { listViews } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import { DATA_LANGUAGES, type Dataset } from "@/lib/model/dataset";
import { DatasetForm } from "./dataset-form";
import { datasetFormValues } from "./dataset-schema";
import { identifierModeOf } from "./form-values";

/** The form that edits a dataset, or creates one if none is given. */
export async function DatasetEditor({
  actor,
  dataset,
}: {
  actor: Actor;
  dataset?: Dataset;
}): Promise<ReactNode> {
  const locale = await getLocale();
  const categories = await listCategories(actor);
  const others = dataset ? [] : await listViews(actor);
  const names = new Intl.DisplayNames(locale, { type: "language" });
  const languages = DATA_LANGUAGES.map((value) => ({ value, label: names.of(value) ?? value }));
  const values = dataset
    ? { id: dataset.id, ...datasetFormValues(dataset) }
    : datasetFormValues({ language: locale });
  return (
    <FormMessages only={["dictionary.form", "dataset.information.frequencies"]}>
      <DatasetForm
        values={values}
        identifierMode={identifierModeOf(actor, dataset)}
        taken={others.map((view) => view.dataset.identifier)}
        categories={categories.map(({ id, title }) => ({
          value: String(id),
          label: localize(title, locale),
        }))}
        languages={languages.sort((a, b) => a.label.localeCompare(b.label, locale))}
      />
    </FormMessages>
  );
}
