// The choices that an editor makes in the import wizard, and the request that the import's job
// gets. Both are stored in `batches.choices`.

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

/** Refuses NUL in a setting, because PostgreSQL cannot store it in JSON. */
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
  /** If it is left out, the dataset's saved mapping is used. */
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
  /** An editor saw a preview and can be asked, so an ambiguous number or date stops the import. */
  attended: z.boolean().optional(),
  /**
   * The `doubtName` of each doubt about values that the editor was shown. Any other stops the
   * import.
   */
  shownDoubts: z.array(z.string()).optional(),
  /**
   * The editor has seen the doubts that stopped the import, and wants the values imported anyway.
   */
  acceptDoubts: z.boolean().optional(),
  /** The language of the reasons in the file of rejected rows. */
  locale: z.enum(LOCALES).optional(),
});

export type Choices = z.output<typeof choicesSchema>;
export type ImportRequest = z.output<typeof importRequestSchema>;

/**
 * Whether the warning is about an ambiguous decimal mark or date order. Both readings give
 * plausible values, so only a person can choose.
 */
export function needsAnswer({ code }: Pick<Warning, "code">): boolean {
  return code === "decimal_doubt" || code === "date_order_doubt";
}
