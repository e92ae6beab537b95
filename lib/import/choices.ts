import { z } from "zod";
import { FIELD_TYPES, LOCALES } from "@/db/terms";
import { storable } from "@/lib/base/i18n/text-schemas";
import { TITLE_LENGTH } from "@/lib/dictionary/schemas";
import { keyOptionsSchema } from "./keyed/key";
import { UNKNOWN_COLUMNS } from "./mapping/plan";
import { readSettingsSchema, type Warning } from "./read/settings";

const name = storable(TITLE_LENGTH);

const columnTarget = z.union([
  z.strictObject({ field: name }),
  z.strictObject({
    create: z.strictObject({ title: name.optional(), type: z.enum(FIELD_TYPES).optional() }),
  }),
  z.strictObject({ skip: z.literal(true) }),
]);

/** JSON in PostgreSQL cannot hold NUL. */
export const storedSettingsSchema = readSettingsSchema.refine(
  ({ delimiter, sheet }) => !`${delimiter}${sheet}`.includes("\0"),
);

/** What the wizard asks. An empty identifier of a new dataset is suggested from its title. */
export const choicesSchema = z.object({
  target: z.union([
    z.strictObject({ datasetId: z.int32() }),
    z.strictObject({ title: name, identifier: name }),
  ]),
  settings: storedSettingsSchema,
  /** Left out, it is the dataset's saved mapping. */
  mapping: z.record(z.string().regex(/^\d{1,5}$/), columnTarget).optional(),
  ...keyOptionsSchema.shape,
  /** See `FieldChoices`. */
  chosenAmong: z.array(z.object({ id: z.int32(), identifier: name })).optional(),
});

/** All that an import's job needs. */
export const importRequestSchema = choicesSchema.extend({
  unknownColumns: z.enum(UNKNOWN_COLUMNS).optional(),
  skipInvalid: z.boolean().optional(),
  publish: z.boolean().optional(),
  /** Somebody has seen a preview and can be asked, so a real doubt stops the import. */
  attended: z.boolean().optional(),
  /** The names of the doubts about values that they were shown. Any other stops the import too. */
  shownDoubts: z.array(z.string()).optional(),
  /** They have seen such a stop, and want the values as they are. */
  acceptDoubts: z.boolean().optional(),
  /** Of the reasons in the file of rejected rows. */
  locale: z.enum(LOCALES).optional(),
});

export type Choices = z.output<typeof choicesSchema>;
export type ImportRequest = z.output<typeof importRequestSchema>;

/** Either answer gives values that look right, so only a person can tell. */
export function needsAnswer({ code }: Pick<Warning, "code">): boolean {
  return code === "decimal_doubt" || code === "date_order_doubt";
}
