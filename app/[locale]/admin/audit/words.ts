// Labels for the properties and values in the audit log. They are the same as in the forms that
// change them.

import type { AuditDifference, AuditValue } from "@/lib/audit-log/differences";
import { MESSAGES, type Messages } from "@/lib/base/i18n/messages";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import { findLicence } from "@/lib/dictionary/reading/licences";
import { readSettingsSchema } from "@/lib/import/read/settings";
import { isFeature } from "@/lib/site/features";

type Words = Record<string, string | undefined>;

function propertyNames(messages: Messages): Words {
  const {
    account,
    admin,
    dictionary: { form },
    import: { key, reading, settings },
  } = messages;
  return {
    ...Object.fromEntries(readSettingsSchema.keyof().options.map((name) => [name, reading[name]])),
    ...admin.audit.properties,
    ...form.switches,
    login: account.fields.login,
    email: account.fields.email,
    about: account.fields.about,
    roles: account.roles.title,
    rights: account.roles.rights,
    introduction: admin.settings.introduction,
    publisher: admin.settings.publisher,
    defaultLocale: admin.settings.defaultLocale,
    slug: admin.pages.slug,
    body: admin.pages.body,
    title: form.title,
    description: form.description,
    identifier: form.identifier.label,
    categoryId: form.dataset.category,
    published: form.dataset.published,
    language: form.dataset.language,
    provider: form.dataset.provider,
    sources: form.dataset.sources,
    updateFrequency: form.dataset.frequency,
    licence: form.dataset.licence,
    keywords: form.dataset.keywords,
    unitOfAnalysis: form.dataset.unit,
    publicHistory: form.dataset.history,
    group: form.field.group,
    type: form.field.type,
    format: form.field.format,
    required: form.field.required,
    references: form.reference.title,
    expression: form.expression.label,
    importMapping: settings.mapping,
    skippedColumns: settings.skipped,
    importKey: key.title,
    missingRecords: key.missing,
  };
}

export function propertyWords(
  { property, language }: Pick<AuditDifference, "property" | "language">,
  locale: Locale,
): string {
  const { admin, frame } = MESSAGES[locale];
  if (isFeature(property)) return admin.features[property].title;
  // Both the site and a user have a `name`. Only the site's has a language.
  const ofSite = property === "name" && language && admin.settings.name;
  const name = ofSite || (propertyNames(MESSAGES[locale])[property] ?? property);
  return language ? `${name} (${frame.ui.form.languages[language]})` : name;
}

export function valueWords(property: string, value: AuditValue, locale: Locale): string {
  const { account, admin, dataset, dictionary, frame } = MESSAGES[locale];
  const { key, reading } = MESSAGES[locale].import;
  if (typeof value === "object") return localize(value, locale);
  if (typeof value === "boolean") return value ? admin.audit.yes : admin.audit.no;
  const text = String(value);
  if (property === "categoryId") return admin.audit.removedCategory;
  if (property === "licence") return findLicence(text)?.title ?? text;
  if (property === "language") {
    return new Intl.DisplayNames(locale, { type: "language" }).of(text) ?? text;
  }
  const lists: Record<string, Words | undefined> = {
    rights: account.rights,
    defaultLocale: frame.ui.form.languages,
    updateFrequency: dataset.information.frequencies,
    type: dataset.types,
    format: dictionary.form.formats,
    missingRecords: { keep: key.keep, suspend: key.suspend },
    dateOrder: reading.orders,
    delimiter: { "\t": reading.marks.tab },
  };
  const known: Words | undefined = isFeature(property) ? admin.settings.states : lists[property];
  return known?.[text] ?? text;
}
