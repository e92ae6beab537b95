// The title and summary of a record, for places other than its own page: a list, a feed, a link
// preview or a citation.

import { createTranslator } from "use-intl/core";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";
import { formatValue } from "@/lib/model/values/format";
import { shortened } from "@/lib/query/excerpt";
import { namingField } from "@/lib/records/read/field-stats";

const TITLE_LENGTH = 140;
const VALUE_LENGTH = 300;

export async function recordTitle(
  view: DatasetView,
  record: DataRecord,
  locale: Locale,
): Promise<string> {
  const t = createTranslator({ locale, messages: MESSAGES[locale].dataset.record });
  const naming = await namingField(view);
  const name = naming && record.values[naming.identifier];
  return shortened(name ?? t("title", { id: record.id }), TITLE_LENGTH);
}

/** The filled values of the record's row in the table, each after its field's title. */
export function recordSummary(view: DatasetView, record: DataRecord, locale: Locale): string {
  const parts = view.fields.flatMap((field) => {
    const value = field.inListing && field.inDetail && record.values[field.identifier];
    const shown = value && shortened(formatValue(value, field, locale), VALUE_LENGTH);
    return shown ? `${localize(field.title, locale)}: ${shown}` : [];
  });
  return parts.join(" · ");
}
