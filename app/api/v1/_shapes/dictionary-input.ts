import { z } from "zod";
import { snakeCase } from "@/app/api/_http/casing";
import { allTexts, textsInOtherLocales } from "@/lib/base/i18n/texts";
import {
  datasetChangesSchema,
  fieldChangesSchema,
  fieldSchema,
  newDatasetSchema,
} from "@/lib/dictionary/schemas";
import { snakeCased } from "../_core/snake-cased";
import { datasetShape, fieldShape } from "./dataset";

const NO_TEXTS = allTexts();

/** The value that a null in a request becomes, for properties that lib does not clear with null. */
const EMPTY: Record<string, unknown> = {
  description: NO_TEXTS,
  group: NO_TEXTS,
  unitOfAnalysis: NO_TEXTS,
  format: "default",
  formatArgument: "",
  formatTranslations: textsInOtherLocales(),
  provider: "",
  licence: "",
  sources: [],
  keywords: [],
};

/**
 * Adapts one of lib's schemas to a request body. A body with an `id` is taken to be an earlier
 * reply that is sent back, so its read-only properties are ignored.
 */
function bodyOf<Schema extends z.ZodObject>(
  schema: Schema,
  reply: z.ZodObject,
  nested: Record<string, z.ZodType> = {},
): z.ZodType<z.output<Schema>> {
  const clearable = Object.entries<z.ZodType>(schema.shape)
    .filter(([name]) => name in EMPTY)
    .map(([name, shape]) => {
      const orEmpty = shape.nullable().transform((given) => (given === null ? EMPTY[name] : given));
      return [name, orEmpty.optional()];
    });
  const writable = Object.keys(schema.shape).map(snakeCase);
  const isKept = (name: string) => writable.includes(name) || !Object.hasOwn(reply.shape, name);
  return z.preprocess(
    (given) =>
      given instanceof Object && "id" in given
        ? Object.fromEntries(Object.entries(given).filter(([name]) => isKept(name)))
        : given,
    snakeCased(schema, { ...Object.fromEntries(clearable), ...nested }),
  );
}

export const newFieldBody = bodyOf(fieldSchema, fieldShape);
export const fieldChangesBody = bodyOf(
  fieldChangesSchema.omit({ targetId: true, confirm: true, fingerprint: true }),
  fieldShape,
);

export const newDatasetBody = bodyOf(newDatasetSchema.partial({ title: true }), datasetShape, {
  fields: z.array(newFieldBody).optional(),
});

export const datasetChangesBody = bodyOf(
  datasetChangesSchema.extend({ fields: z.array(z.unknown()).optional() }),
  datasetShape,
);
