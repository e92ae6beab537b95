// Rough statistics of each field, from a sample of a few hundred records. Pages use them to choose
// facets, a default chart and the field that names a record.

import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { periodNumber } from "@/lib/model/periods";
import type { DataRecord, Status } from "@/lib/model/record";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { listRecords } from "./list";

/** What a sample of the records shows of one field's values. */
export interface FieldStats {
  field: Field;
  filled: number;
  distinct: number;
  /** Most values have a letter in them, as names do and codes often do not. */
  hasLetters: boolean;
  /** For a date field, how many months its values span. */
  months: number;
}

type Measures = Omit<FieldStats, "field">[];

const FROM_EACH_END = 150;

/**
 * Samples the first and last records, because a file is often sorted by the very field that would
 * make a good facet.
 */
async function sample(view: DatasetView, statuses: Status[]): Promise<DataRecord[]> {
  const query = { ...ALL_RECORDS, statuses, limit: FROM_EACH_END };
  const first = await listRecords(view, query);
  if (!first.nextCursor) return first.records;
  const limit = Math.min(FROM_EACH_END, first.total - FROM_EACH_END);
  const sort = { field: "_record_id", descending: true };
  return [...first.records, ...(await listRecords(view, { ...query, limit, sort })).records];
}

function monthsSpanned(dates: string[]): number {
  const months = dates.map((date) => periodNumber(date.slice(0, "2024-03".length)));
  return months.length > 0 ? Math.max(...months) - Math.min(...months) + 1 : 0;
}

async function measure(view: DatasetView, statuses: Status[]): Promise<Measures> {
  const records = await sample(view, statuses);
  return view.fields.map(({ identifier, type }) => {
    const values = records.flatMap((record) => record.values[identifier] ?? []);
    const hasLetters = values.filter((value) => /\p{L}/u.test(value)).length > values.length / 2;
    const months = fieldType(type).isChronological ? monthsSpanned(values) : 0;
    return { filled: values.length, distinct: new Set(values).size, hasLetters, months };
  });
}

/**
 * The statistics of published records by dataset id. Most pages need them, and they hold until the
 * dataset changes.
 */
const cache = new Map<number, { stamp: string; measures: Measures }>();

async function measurePublished(view: DatasetView): Promise<Measures> {
  const { id, updatedAt } = view.dataset;
  const stamp = `${updatedAt.getTime()} ${view.fields.map((field) => field.id + field.type)}`;
  const cached = cache.get(id);
  if (cached?.stamp === stamp) return cached.measures;
  const measures = await measure(view, []);
  cache.set(id, { stamp, measures });
  return measures;
}

/**
 * The statistics come from records that the actor sees. PostgreSQL's own would include hidden ones.
 */
export async function sampleFieldStats(
  view: DatasetView,
  statuses: Status[] = [],
): Promise<FieldStats[]> {
  const measures = await (statuses.length > 0 ? measure(view, statuses) : measurePublished(view));
  const unmeasured = { filled: 0, distinct: 0, hasLetters: false, months: 0 };
  return view.fields.map((field, at) => ({ field, ...(measures[at] ?? unmeasured) }));
}

/**
 * The field whose value serves as a record's name: the first plain text field whose values are
 * mostly distinct.
 */
export async function namingField(view: DatasetView): Promise<Field | undefined> {
  const published = await sampleFieldStats(view);
  const inReview = view.statuses.includes("new") && published.every(({ filled }) => filled === 0);
  const plain = (inReview ? await sampleFieldStats(view, ["new"]) : published).filter(
    ({ field: { type, format, inListing, inDetail } }) =>
      inListing &&
      inDetail &&
      fieldType(type).holdsNames &&
      (format === "default" || format === "text"),
  );
  const hasLetters = plain.filter((stats) => stats.hasLetters);
  const candidates = hasLetters.length > 0 ? hasLetters : plain;
  const most = Math.max(...candidates.map(({ distinct }) => distinct));
  return candidates.find(({ distinct }) => distinct >= most / 2)?.field;
}
