// The closed lists that the database stores. Free of imports, so that browser code can use them too.

export const FIELD_TYPES = [
  "string",
  "text",
  "integer",
  "decimal",
  "date",
  "datetime",
  "boolean",
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export const FORMATS = [
  "default",
  "number",
  "currency",
  "percentage",
  "bytes",
  "date",
  "text",
  "url",
  "email",
  "flag",
] as const;
export type Format = (typeof FORMATS)[number];

export const STATUSES = ["loaded", "new", "published", "suspended", "deleted"] as const;
export type Status = (typeof STATUSES)[number];

export const QUALITIES = [
  "ok",
  "duplicate",
  "incomplete",
  "doubtful",
  "unclear",
  "absent",
] as const;
export type Quality = (typeof QUALITIES)[number];

export const FREQUENCIES = [
  "daily",
  "weekly",
  "monthly",
  "quarterly",
  "annual",
  "irregular",
  "never",
] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** How often a source is fetched. */
export const SCHEDULES = ["hourly", "daily", "weekly", "monthly", "manual"] as const;
export type Schedule = (typeof SCHEDULES)[number];

export const FEATURE_STATES = ["on", "off", "in_development"] as const;
export type FeatureState = (typeof FEATURE_STATES)[number];

/** Languages that data can be in. Each has an ICU collation, which gives its alphabet. */
// biome-ignore format: a list of codes reads best in rows
export const DATA_LANGUAGES = [
  "bg", "cs", "da", "de", "el", "en", "es", "et", "fi", "fr", "ga", "hr", "hu", "it", "lt",
  "lv", "mt", "nb", "nl", "pl", "pt", "ro", "ru", "sk", "sl", "sr", "sv", "tr", "uk",
] as const;
export type DataLanguage = (typeof DATA_LANGUAGES)[number];

/** The site's languages. The first is the one in which a title is required. */
export const LOCALES = ["en", "sk"] as const;
export type Locale = (typeof LOCALES)[number];

/** A text by language. */
export type Texts = Partial<Record<Locale, string>>;

/** What an import by key does with the records that its file lacks. */
export const MISSING_RECORDS = ["keep", "suspend"] as const;
export type MissingRecords = (typeof MISSING_RECORDS)[number];
