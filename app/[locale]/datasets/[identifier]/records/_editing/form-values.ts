// Converts between a record's stored values and the texts in its forms' controls.

import type { z } from "zod";
import { REMOVED } from "@/app/_actions/merge";
import { invalidValues } from "@/lib/base/errors/refusal";
import type { Locale } from "@/lib/base/i18n/texts";
import { meantField } from "@/lib/dictionary/reading/named-fields";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import type { DataRecord } from "@/lib/model/record";
import { controlText, typedText } from "@/lib/model/values/format-typed";
import { controlName, type curationSchema, KEY_PREFIX, type recordFormSchema } from "./schemas";

type RecordInput = z.input<typeof recordFormSchema>;

function fieldOf(view: DatasetView, key: string, { named }: RecordInput): Field | undefined {
  return meantField(view, key.slice(KEY_PREFIX.length), named);
}

/** The record's values, under the names that this form gave its controls. */
export function storedTexts(
  view: DatasetView,
  record: DataRecord,
  input: RecordInput,
  locale: Locale,
): Record<string, string> {
  const texts = Object.keys(input.values).map((key) => {
    const field = fieldOf(view, key, input);
    return [key, field ? controlText(record.values[field.identifier], field, locale) : REMOVED];
  });
  return Object.fromEntries(texts);
}

export interface TypedValues {
  /**
   * `values` and `readings` are keyed by the fields' current identifiers, which may have changed
   * since the form was opened.
   */
  values: Record<string, string>;
  readings: NonNullable<RecordInput["readings"]>;
  /** The name of a field's control in the form. */
  controlOf: (identifier: string) => string;
}

/**
 * The typed values that differ from the stored texts. For a new record, that is all that was filled
 * in.
 */
export function typedValues(
  view: DatasetView,
  input: RecordInput,
  stored: Record<string, string> = {},
): TypedValues {
  const typed = Object.entries(input.values).flatMap(([key, text]) => {
    const field = fieldOf(view, key, input);
    const isChanged = text !== (stored[key] ?? "");
    if (!field && isChanged)
      throw invalidValues({ [`values.${key}`]: { code: "field_removed_meanwhile" } });
    return field ? [{ key, text, identifier: field.identifier, isChanged }] : [];
  });
  const changed = typed.filter(({ isChanged }) => isChanged);
  return {
    values: Object.fromEntries(changed.map(({ identifier, text }) => [identifier, text])),
    readings: Object.fromEntries(
      changed.map(({ identifier, key }) => [identifier, input.readings?.[key]]),
    ),
    controlOf(identifier) {
      const key = typed.find((each) => each.identifier === identifier)?.key;
      return key ? `values.${key}` : controlName(identifier);
    },
  };
}

export function curationValues(
  { quality, curation, validityDate }: DataRecord,
  locale: Locale,
): Omit<z.input<typeof curationSchema>, "dataset" | "id"> {
  return {
    _quality: quality,
    _locked: curation?.locked,
    _validity_date: typedText(validityDate, "date", locale),
  };
}
