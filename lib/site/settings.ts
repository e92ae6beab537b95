import { sql } from "drizzle-orm";
import { type Db, db } from "@/db/connection";
import { informationPages, siteSettings } from "@/db/schema/site";
import { changesBetween, recordAudit } from "@/lib/audit/record";
import { validate } from "@/lib/base/errors/validate";
import { FIRST_LOCALE, type Locale, localize, type Texts } from "@/lib/base/i18n/texts";
import type { Actor } from "@/lib/model/access/actor";
import { changeSite } from "./change";
import { type FeatureStates, featureStates } from "./features";
import { type SettingsInput, settingsSchema } from "./schemas";

export interface Settings {
  name: Texts;
  introduction: Texts;
  publisher: Texts;
  defaultLocale: Locale;
  features: FeatureStates;
}

export interface Site extends Settings {
  /** The information pages, in their order. */
  pages: { id: number; slug: string; title: Texts }[];
}

export const NEW_SITE: Site = {
  name: {},
  introduction: {},
  publisher: {},
  defaultLocale: FIRST_LOCALE,
  features: featureStates(),
  pages: [],
};

/**
 * The settings and the list of pages, in one query. It is not cached, so no server shows stale
 * settings.
 */
export async function readSite(from: Db = db()): Promise<Site> {
  const { id, slug, title, position } = informationPages;
  const page = sql`jsonb_build_object('id', ${id}, 'slug', ${slug}, 'title', ${title})`;
  const list = sql`select jsonb_agg(${page} order by ${position}) as pages from ${informationPages}`;
  const { defaultLocale, name, introduction, publisher, features } = siteSettings;
  const [row] = await from
    .select({
      pages: sql<Site["pages"] | null>`pages`,
      saved: { defaultLocale, name, introduction, publisher, features },
    })
    .from(sql`(${list}) list`)
    .leftJoin(siteSettings, sql`true`);
  const saved = row?.saved;
  return {
    ...NEW_SITE,
    ...saved,
    features: featureStates(saved?.features),
    pages: row?.pages ?? [],
  };
}

export function siteName({ name }: Settings, locale: Locale): string {
  return localize(name, locale) || "Datacamp";
}

export function updateSettings(actor: Actor, input: SettingsInput): Promise<void> {
  return changeSite(actor, async (tx) => {
    const { features: switched, ...wanted } = validate(settingsSchema, input);
    const { pages: _, ...before } = await readSite(tx);
    const features = { ...before.features, ...switched };
    await tx
      .insert(siteSettings)
      .values({ ...before, ...wanted, features })
      .onConflictDoUpdate({ target: siteSettings.id, set: { ...wanted, features } });
    const changes = {
      ...changesBetween(before, wanted),
      ...changesBetween(before.features, features),
    };
    await recordAudit(tx, actor, { subject: "settings", action: "changed", changes });
  });
}
