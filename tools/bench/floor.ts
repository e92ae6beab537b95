import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { db } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import type { Contender, Flat } from "./contender";
import { COLUMNS } from "./contracts";
import { type Ask, PAGE_SIZE } from "./questions";

const TYPES: Record<string, string> = { amount: "numeric", bids: "bigint", signed_on: "date" };
const COLUMN_TYPES = COLUMNS.map((name) => `${name} ${TYPES[name] ?? 'text collate "C"'}`);

const run = (text: string, values: string[] = []) => db("bulk").$client.unsafe(text, values);

async function wordQuery(q: string): Promise<string> {
  if (!q.startsWith("*")) return q.replace("*", ":*").replaceAll(" ", " & ");
  const [found] = await run(
    "select string_agg(word, ' | ') as words from floor_words where reverse(word) ^@ reverse($1)",
    [q.slice(1)],
  );
  return found?.words;
}

async function conditionOf({ q, range }: Ask): Promise<[where: string, values: string[]]> {
  if (q) return ["words @@ $1::text::tsquery", [await wordQuery(q)]];
  if (!range) return ["true", []];
  return [
    "amount > $1 and signed_on >= $2::text::date",
    [`${range.amountOver}`, range.signedSince],
  ];
}

/** Hand-written SQL on a plain table, with no HTTP, rights or statuses. Its load is a bare COPY. */
export function floorOf(records: number): Contender {
  return {
    countsUpTo: LIMITS.exactTotal,

    async load(file) {
      await run(
        `create table floor_load (id bigint generated always as identity, ${COLUMN_TYPES})`,
      );
      const copy = run(`copy floor_load (${COLUMNS}) from stdin (format csv, header)`);
      await pipeline(createReadStream(file), await copy.writable());
    },

    async prepare() {
      const text = `translate(unaccent(concat_ws(' ', ${COLUMNS.slice(0, 7)})), '.,-', '   ')`;
      await run("create extension if not exists unaccent");
      await run(`create table floor as select *, strip(to_tsvector('simple', ${text})) as words
        from floor_load order by id`);
      await run(`create table floor_words as
        select word collate "C" from ts_stat('select words from floor')`);
      await run("drop table floor_load");
      await run("create index on floor_words (reverse(word))");
      await run("create index on floor using gin (words)");
      for (const name of ["id", ...COLUMNS]) await run(`create index on floor (${name})`);
      await run("vacuum analyze floor, floor_words");
    },

    async list(ask) {
      const { page = 1, sort = "id" } = ask;
      const [where, values] = await conditionOf(ask);
      const order = sort[0] === "-" ? `${sort.slice(1)} desc` : sort;
      // With a limit, PostgreSQL would try a suffix's many words on every row.
      const limit = ask.q?.startsWith("*") ? "all" : LIMITS.exactTotal;
      const hits = `select id from floor where ${where} limit ${limit}`;
      const rows = await (values.length > 0
        ? run(
            `with hits as materialized (${hits})
              select ${COLUMNS}, (select least(count(*), ${LIMITS.exactTotal}) from hits) as total
              from (select id from hits order by id limit ${PAGE_SIZE}) as page join floor using (id)`,
            values,
          )
        : run(`select ${COLUMNS}, ${records} as total from floor
            where id > ${(page - 1) * PAGE_SIZE} order by ${order} limit ${PAGE_SIZE}`));
      return () => ({ records: [...rows] as Flat[], total: Number(rows[0]?.total ?? 0) });
    },

    async facet() {
      const rows = await run("select city, count(*)::int from floor group by city").values();
      return () => Object.fromEntries(rows);
    },

    download: () => run(`copy floor (id, ${COLUMNS}) to stdout (format csv, header)`).readable(),
    stop: () => run("drop table if exists floor, floor_words"),
  };
}
