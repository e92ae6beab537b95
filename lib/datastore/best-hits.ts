import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { LIMITS } from "@/lib/limits";
import type { Plan } from "@/lib/query/plan";
import type { StatusCounts } from "./counts";
import { all, filterSql, quickFilterSql } from "./filter";
import { table } from "./names";
import { type Page, readFewHits, readPage, readWindow, sizeOf } from "./page";
import { recordColumns, toRecord } from "./records";
import { selectValues } from "./run";
import { hasWords, indexLookup, type WordMatch } from "./word-match";

const SMALL = 2000;

/** Planning takes most of the time here, so this names the table once and carries whole rows. */
async function readBestOfSmall(
  db: Db,
  { view }: Plan,
  where: SQL,
  equals: SQL,
  limit: number,
): Promise<Page> {
  const rows = await selectValues(
    db,
    sql`select ${recordColumns(view)}, _total::text from (
        select *, ${equals} as _equals, count(*) over () as _total from ${table(view.dataset)}
        where ${where} order by _equals desc, _record_id limit ${limit}) as best
      order by _equals desc, _record_id`,
  );
  const records = rows.map((row) => toRecord(view, row));
  return { records, total: Number(rows[0]?.at(-1) ?? 0), totalIsExact: true };
}

/** The plan's total and first records, those with a field that equals the search before the rest. */
export async function readBestHits(
  db: Db,
  plan: Plan,
  counts: StatusCounts,
  limit: number,
): Promise<Page> {
  const { dataset } = plan.view;
  const size = sizeOf(plan, counts);
  const window = { limit, offset: 0 };
  const words = plan.terms.flatMap((term) => (term.excluded ? [] : term.patterns[0].words));
  if (size === 0 || words.length === 0) return readPage(db, plan, counts, window, false);

  const wholeValue: WordMatch = { words, start: "value", end: "value" };
  const equals = hasWords(dataset, plan.searchedFields, wholeValue);
  const filter = filterSql(plan);
  const narrowed = await quickFilterSql(db, plan, size);
  if (size <= SMALL) return readBestOfSmall(db, plan, narrowed, equals, limit);
  const few = await readFewHits(db, plan, narrowed, {
    key: equals,
    pick: sql`select _record_id from hits order by _key desc, _record_id limit ${limit}`,
  });
  if (few) return few;

  const lookup = await indexLookup(db, dataset, wholeValue);
  const equal = await readWindow(db, plan, all([filter, equals, lookup?.sql]), window);
  const rest = await readWindow(db, plan, filter, window);
  const others = rest.filter(({ id }) => !equal.some((record) => record.id === id));
  const records = [...equal, ...others].slice(0, limit);
  return { records, total: LIMITS.exactTotal, totalIsExact: false };
}
