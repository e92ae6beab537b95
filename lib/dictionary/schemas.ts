import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { givenTexts, storable, texts } from "@/lib/base/i18n/text-schemas";
import { FIRST_LOCALE, OTHER_LOCALES } from "@/lib/base/i18n/texts";
import { LIMITS } from "@/lib/base/limits";
import { DATA_LANGUAGES, FREQUENCIES } from "@/lib/model/dataset";
import { isIdentifier } from "@/lib/model/text/identifier";
import { DATE_ORDERS, DECIMAL_MARKS } from "@/lib/model/values/parse";
import { FIELD_TYPES, FORMATS } from "@/lib/model/values/types";

export const TITLE_LENGTH = 500;
const DESCRIPTION_LENGTH = 20_000;

const title = texts(TITLE_LENGTH).refine((given) => given[FIRST_LOCALE], {
  path: [FIRST_LOCALE],
  ...failsWith("value_required"),
});

const identifier = z
  .string()
  .refine(isIdentifier, failsWith("identifier_invalid", { max: LIMITS.identifierLength }));

export const expressionSchema = storable(LIMITS.expressionLength).min(1);

export const categorySchema = z.strictObject({
  identifier: identifier.optional(),
  title,
  description: texts(DESCRIPTION_LENGTH).optional(),
});

/** A field of a dataset, both by identifier. */
const referenceSchema = z.strictObject({ dataset: identifier, field: identifier });

/** A form names the reference's target by id, and sends this instead of `references`. */
const targetSchema = z.object({ targetId: z.int32().nullable().optional() });

export const fieldSchema = z.strictObject({
  /** Suggested from the title when left out. */
  identifier: identifier.optional(),
  /** If it is left out, the identifier is the title. */
  title: texts(TITLE_LENGTH).optional(),
  description: texts(DESCRIPTION_LENGTH).optional(),
  group: texts(TITLE_LENGTH).optional(),
  type: z.enum(FIELD_TYPES).optional(),
  format: z.enum(FORMATS).optional(),
  formatArgument: storable(100).optional(),
  /**
   * Translations of a yes/no field's two words. Those of the first language are in
   * `formatArgument`.
   */
  formatTranslations: z.partialRecord(z.enum(OTHER_LOCALES), storable(100).optional()).optional(),
  /** Makes the field derived. Its type is then the expression's, unless one is given. */
  expression: expressionSchema.nullable().optional(),
  /** The field whose records this one's values point at. */
  references: referenceSchema.nullable().optional(),
  required: z.boolean().optional(),
  hidden: z.boolean().optional(),
  inListing: z.boolean().optional(),
  inDetail: z.boolean().optional(),
  inSearch: z.boolean().optional(),
  inExport: z.boolean().optional(),
});

export const newFieldSchema = fieldSchema.extend(targetSchema.shape);

export const datasetSchema = z.strictObject({
  identifier: identifier.optional(),
  title,
  description: texts(DESCRIPTION_LENGTH).optional(),
  categoryId: z.int32().nullable().optional(),
  published: z.boolean().optional(),
  language: z.enum(DATA_LANGUAGES).optional(),
  provider: storable(TITLE_LENGTH).optional(),
  sources: z.array(storable(2000).min(1)).max(50).optional(),
  updateFrequency: z.enum(FREQUENCIES).nullable().optional(),
  licence: storable(TITLE_LENGTH).optional(),
  keywords: z.array(storable(100).min(1)).max(100).optional(),
  unitOfAnalysis: texts(TITLE_LENGTH).optional(),
  publicHistory: z.boolean().optional(),
});

export const newDatasetSchema = datasetSchema.extend({ fields: z.array(fieldSchema).optional() });

const textChanges = {
  title: givenTexts(TITLE_LENGTH).optional(),
  description: givenTexts(DESCRIPTION_LENGTH).optional(),
};

export const datasetChangesSchema = datasetSchema.extend({
  ...textChanges,
  unitOfAnalysis: givenTexts(TITLE_LENGTH).optional(),
});

/** How to read `1,200` and `01/02/2020` when text becomes a number or a date. */
export const spellingSchema = z.object({
  decimal: z.enum(DECIMAL_MARKS).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
});

/** The properties that decide what a change of type does. */
export const typeChangeSchema = fieldSchema.pick({ format: true, required: true }).extend({
  type: z.enum(FIELD_TYPES),
  ...spellingSchema.shape,
  /** Empties the values that do not fit the new type, which otherwise stop the change. */
  emptyInvalid: z.boolean().optional(),
});

export const consentSchema = z.object({
  /** Accepts the losses of a change of type. */
  confirm: z.boolean().optional(),
  /**
   * The fingerprint of the effects that were shown. The change is refused if its effects now
   * differ.
   */
  fingerprint: z.string().max(100).optional(),
});

export const fieldChangesSchema = newFieldSchema.extend({
  ...textChanges,
  ...typeChangeSchema.partial().shape,
  ...consentSchema.shape,
  group: givenTexts(TITLE_LENGTH).optional(),
  /**
   * May be empty, because an actor who may not see the expression is shown an empty one and may
   * send that back.
   */
  expression: storable(LIMITS.expressionLength).nullable().optional(),
  /** The field's place among those that the actor sees, from 1. */
  position: z.int32().min(1).optional(),
});

export const SWITCHES = ["hidden", "inListing", "inDetail", "inSearch", "inExport"] as const;

/** The switches of several fields, each named by its id. */
export const visibilitySchema = z
  .array(
    fieldSchema
      .pick({ hidden: true, inListing: true, inDetail: true, inSearch: true, inExport: true })
      .extend({ id: z.int32() }),
  )
  .max(LIMITS.fields);

export type DatasetChanges = z.input<typeof datasetChangesSchema>;
export type FieldChanges = z.input<typeof fieldChangesSchema>;
export type CategoryInput = z.input<typeof categorySchema>;
export type Reference = z.input<typeof referenceSchema>;
export type FieldInput = z.input<typeof newFieldSchema>;
export type Consent = z.output<typeof consentSchema>;
export type NewDatasetInput = z.input<typeof newDatasetSchema>;
