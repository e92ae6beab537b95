import { type Locale, localize } from "@/lib/base/i18n/texts";
import { LIMITS } from "@/lib/base/limits";
import type { DatasetView } from "@/lib/model/access/view";
import { comparableText } from "@/lib/model/text/comparable";
import { formatValue } from "@/lib/model/values/format";
import { shortened } from "@/lib/query/excerpt";
import type { RecordQuery } from "@/lib/query/record-query";
import { type OfferedFacet, VALUES_IN_FACET } from "@/lib/records/read/facets";
import { tablePath } from "@/lib/site/paths";
import { changedQuery } from "../_table/paths";

export interface DisplayFacetValue {
  label: string;
  count: number;
  /** A link that toggles this value in the filter. */
  href: string;
  chosen: boolean;
}

/**
 * A facet with its labels and links already made, so that the browser needs no formatting or query
 * code.
 */
export interface DisplayFacet {
  identifier: string;
  title: string;
  /** Absent when counting took too long. */
  values?: DisplayFacetValue[];
  /** The field may have more values than a facet lists. */
  capped: boolean;
}

const LABEL_LENGTH = 100;

export function toDisplayFacets(
  view: DatasetView,
  query: RecordQuery,
  facets: OfferedFacet[],
  locale: Locale,
): DisplayFacet[] {
  return facets.map(({ field, values }) => {
    const { identifier } = field;
    const chosenValues = query.conditions.filter(
      (each) => each.field === identifier && each.operator === "eq",
    );
    const shown = values
      ?.filter(({ value }) => value.length <= LIMITS.linkedValueLength)
      .map(({ value, count }) => {
        const own = chosenValues.filter((each) => comparableText(each.value) === value);
        const chosen = own.length > 0;
        const conditions = chosen
          ? query.conditions.filter((each) => !own.includes(each))
          : [...query.conditions, { field: identifier, operator: "eq" as const, value }];
        const href = tablePath(view.dataset, changedQuery(query, { conditions }));
        const label = shortened(formatValue(value, field, locale), LABEL_LENGTH);
        return { label, count, href, chosen };
      });
    return {
      identifier,
      title: localize(field.title, locale),
      values: shown,
      capped: (values?.length ?? 0) >= VALUES_IN_FACET,
    };
  });
}
