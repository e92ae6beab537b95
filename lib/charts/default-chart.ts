import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Grouping, Measure } from "@/lib/query/aggregation";
import { ALL_RECORDS, type RecordQuery } from "@/lib/query/record-query";
import { facetFields } from "@/lib/records/read/facets";
import { namingField, sampleFieldStats } from "@/lib/records/read/field-stats";

/** Dates that span more months than this are grouped by year. */
const MOST_MONTHS = 36;

/**
 * Sums a money field if there is one, and otherwise counts records. Other numbers may be codes,
 * years or coordinates.
 */
export function defaultMeasure({ fields }: DatasetView): Measure {
  const field = fields.find(
    ({ type, format, inListing, hidden }) =>
      fieldType(type).canSum && format === "currency" && inListing && !hidden,
  );
  return field ? { kind: "sum", field } : { kind: "count" };
}

/**
 * Groups by a date field if the records span several months, or else by a field whose values
 * repeat.
 */
export async function defaultGrouping(
  view: DatasetView,
  { conditions }: RecordQuery = ALL_RECORDS,
): Promise<Grouping | undefined> {
  // A field that is narrowed to one value would make one bar.
  const isOpen = ({ identifier, type, hidden }: Field): boolean =>
    !hidden &&
    fieldType(type).canGroup &&
    conditions.filter(({ field, operator }) => field === identifier && operator === "eq").length !==
      1;
  const stats = (await sampleFieldStats(view)).filter(
    ({ field }) => isOpen(field) && (field.inListing || field.inDetail),
  );
  const dated = stats.find(({ months }) => months > 1);
  if (dated) return { field: dated.field, period: dated.months > MOST_MONTHS ? "year" : "month" };
  const [repeating] = stats
    .filter(({ distinct }) => distinct > 1)
    .sort((a, b) => a.distinct / a.filled - b.distinct / b.filled);
  const facet = (await facetFields(view, ALL_RECORDS)).find(isOpen);
  // Once a filter such as a town is set, ranking names by their sums says more than grouping by a
  // code such as the postcode.
  const ranks =
    conditions.length > 0 && !repeating?.hasLetters && defaultMeasure(view).kind === "sum";
  const naming = ranks ? await namingField(view) : undefined;
  const field =
    facet ??
    (naming && isOpen(naming) ? naming : repeating?.field) ??
    view.fields.find(({ type }) => fieldType(type).canGroup);
  return field && { field };
}
