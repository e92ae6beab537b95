import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { FIRST_LOCALE, localize } from "@/lib/base/i18n/texts";
import { consentSchema, fieldSchema } from "@/lib/dictionary/schemas";
import { DATE_ORDERS, DECIMAL_MARKS } from "@/lib/model/values/parse";
import { FIELD_TYPES } from "@/lib/model/values/types";
import { identifierInput, orBlank } from "../../../_parts/form-values";

export const fieldFormSchema = fieldSchema
  .extend({
    datasetId: z.int32(),
    /** The id of the field to change. Without it, one is added. */
    field: z.int32().optional(),
    identifier: identifierInput.optional(),
    /** Empty for a derived field that takes the type of its expression. */
    type: orBlank(z.enum(FIELD_TYPES)).optional(),
    decimal: orBlank(z.enum(DECIMAL_MARKS)).optional(),
    dateOrder: orBlank(z.enum(DATE_ORDERS)).optional(),
    emptyInvalid: z.boolean().optional(),
    ...consentSchema.shape,
    /** True when the shown effects include a loss, so `confirm` is required. */
    mustConfirm: z.boolean().optional(),
    /**
     * The ids of the referenced dataset and field, as strings from the selects. An empty dataset
     * means no reference.
     */
    references: z
      .object({ dataset: z.string(), field: z.string().regex(/^\d{0,9}$/) })
      .refine(({ dataset, field }) => !dataset || field, {
        path: ["field"],
        ...failsWith("value_required"),
      })
      .optional(),
    /** After saving, opens an empty form instead of the list of fields. */
    another: z.boolean().optional(),
  })
  .refine(({ title = {} }) => localize(title, FIRST_LOCALE), {
    path: ["title", FIRST_LOCALE],
    ...failsWith("value_required"),
  })
  .refine(({ mustConfirm, confirm }) => confirm || !mustConfirm, {
    path: ["confirm"],
    ...failsWith("losses_unconfirmed"),
  });
export type FieldFormValues = z.input<typeof fieldFormSchema>;
