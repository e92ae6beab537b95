// Converts between a dataset's saved import settings and the values of their form. The form names
// fields by id, because identifiers can be swapped while it is open.

import type { z } from "zod";
import { invalidValues } from "@/lib/base/errors/refusal";
import { getField } from "@/lib/dictionary/fields/field-outcome";
import type { SavedSettings } from "@/lib/import/mapping/saved-settings";
import type { DatasetView } from "@/lib/model/access/view";
import type { importSettingsFormSchema } from "./schema";

type Values = z.input<typeof importSettingsFormSchema>;

export function settingsFormValues(view: DatasetView, saved: SavedSettings): Values {
  return {
    datasetId: view.dataset.id,
    reading: saved.reading,
    columns: saved.columns.map(({ field, column }) => ({ id: getField(view, field).id, column })),
    skipped: saved.skipped.join("\n"),
    key: saved.key?.map((field) => String(getField(view, field).id)),
    missing: saved.missing,
  };
}

/** The form's values as lib takes them. */
export function settingsInput(view: DatasetView, values: Values): SavedSettings {
  function identifierOf(id: number, control: string): string {
    const field = view.fields.find((each) => each.id === id);
    if (!field) throw invalidValues({ [control]: { code: "field_removed_meanwhile" } });
    return field.identifier;
  }
  // Without JavaScript, settings that are left to detection are posted too, as empty values. They
  // are dropped here.
  const chosen = Object.entries(values.reading).filter(
    ([, value]) => value !== "" && value !== false,
  );
  return {
    reading: Object.fromEntries(chosen),
    columns: values.columns.map(({ id, column }, at) => ({
      field: identifierOf(id, `columns.${at}.column`),
      column,
    })),
    skipped: values.skipped.split("\n"),
    key: values.key?.map((id) => identifierOf(Number(id), "key")),
    missing: values.missing,
  };
}
