import { z } from "zod";
import { failsWith } from "@/lib/base/errors/validate";
import { texts } from "@/lib/base/i18n/text-schemas";
import { FIRST_LOCALE, LOCALES, localize } from "@/lib/base/i18n/texts";
import { LIMITS } from "@/lib/base/limits";
import { FEATURE_STATES, FEATURES } from "./features";
import { isSlug } from "./slug";

const NAME_LENGTH = 100;
const INTRODUCTION_LENGTH = 1000;
const PUBLISHER_LENGTH = 200;
const PAGE_LENGTH = 50_000;

/** What is left out stays as it is. */
export const settingsSchema = z
  .strictObject({
    name: texts(NAME_LENGTH),
    introduction: texts(INTRODUCTION_LENGTH),
    publisher: texts(PUBLISHER_LENGTH),
    defaultLocale: z.enum(LOCALES),
    features: z.partialRecord(z.enum(FEATURES), z.enum(FEATURE_STATES)),
  })
  .partial();

export const pageTextsSchema = z.object({ title: texts(NAME_LENGTH), body: texts(PAGE_LENGTH) });

export const pageIdSchema = z.object({ id: z.int32() });

export const pageSchema = z.strictObject({
  /** Left out for a new page. */
  id: z.int32().optional(),
  title: pageTextsSchema.shape.title.refine((title) => localize(title, FIRST_LOCALE), {
    path: [FIRST_LOCALE],
    ...failsWith("value_required"),
  }),
  body: pageTextsSchema.shape.body,
  /** When empty, a new page gets one from its title and any other keeps its own. */
  slug: z
    .string()
    .trim()
    .max(LIMITS.identifierLength)
    .refine((slug) => slug === "" || isSlug(slug), failsWith("page_slug_invalid"))
    .optional(),
});

/** `place` counts from 1. */
export const pageMoveSchema = pageIdSchema.extend({ place: z.int32().min(1) });

export type SettingsInput = z.input<typeof settingsSchema>;
export type PageInput = z.input<typeof pageSchema>;
