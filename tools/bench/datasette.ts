import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launch, type Running } from "@/test/portal";
import type { Contender, Flat } from "./contender";
import { COLUMNS } from "./contracts";
import { json, request } from "./http";
import { type Ask, INDEXED_BY_HAND, PAGE_SIZE } from "./questions";

const TYPES: Record<string, string> = { amount: "float", bids: "integer" };
const TEXT_COLUMNS = COLUMNS.slice(0, 7);
const SETTINGS = {
  default_page_size: PAGE_SIZE,
  suggest_facets: "off",
  sql_time_limit_ms: 60_000,
  facet_time_limit_ms: 60_000,
  max_csv_mb: 0,
};

function parametersOf({ page = 1, sort, q, range }: Ask): URLSearchParams {
  const parameters = new URLSearchParams();
  if (page > 1) parameters.set("_next", String((page - 1) * PAGE_SIZE));
  if (sort) parameters.set(sort[0] === "-" ? "_sort_desc" : "_sort", sort.replace("-", ""));
  // Its full-text index finds no suffix, so that is asked of the one column that has it.
  if (q?.startsWith("*")) parameters.set("supplier__glob", `${q}[ ,]*`);
  else if (q) parameters.set("_search", q);
  if (q?.endsWith("*")) parameters.set("_searchmode", "raw");
  if (range) parameters.set("amount__gt", String(range.amountOver));
  if (range) parameters.set("signed_on__gte", range.signedSince);
  return parameters;
}

interface Listing {
  rows: Flat[];
  filtered_table_rows_count: number;
  facet_results: { city: { results: { value: string; count: number }[] } };
}

/** Datasette as one process on a writable file, which `sqlite-utils` loads. */
export function datasetteIn(folder: string, command: string): Contender {
  const database = join(folder, "peer.db");
  let server: Running | undefined;
  let table = "";

  async function sqliteUtils(verb: string, ...words: string[]): Promise<void> {
    const { code, stderr } = await launch("sqlite-utils", [verb, database, ...words]).ended;
    assert.equal(code, 0, stderr);
  }

  async function start(): Promise<string> {
    const settings = Object.entries(SETTINGS).flatMap((pair) => ["--setting", ...pair.map(String)]);
    const running = launch(command, ["serve", database, "--port=0", ...settings]);
    server = running;
    while (running.child.exitCode === null) {
      const url = /running on (\S+)/.exec(running.output.stderr)?.[1];
      if (url) return url;
      await sleep(100);
    }
    throw new Error(`Datasette ended:\n${running.output.stderr}`);
  }

  return {
    countsUpTo: Number.POSITIVE_INFINITY,

    async load(file) {
      // Told its types, because detecting them would take it longer and lose leading zeros.
      const columns = COLUMNS.flatMap((name) => [name, TYPES[name] ?? "text"]);
      await sqliteUtils("create-table", "contracts", ...columns);
      await sqliteUtils("insert", "contracts", file, "--csv");
      await sqliteUtils("enable-fts", "contracts", ...TEXT_COLUMNS, "--fts5");
    },

    async prepare() {
      await sqliteUtils("query", "update contracts set amount = null where amount = ''");
      for (const name of INDEXED_BY_HAND) await sqliteUtils("create-index", "contracts", name);
      table = `${await start()}/peer/contracts`;
    },

    list: (ask) =>
      json(`${table}.json?_shape=objects&${parametersOf(ask)}`, (reply: Listing) => ({
        records: reply.rows,
        total: reply.filtered_table_rows_count,
      })),

    facet: () =>
      json(`${table}.json?_shape=objects&_facet=city`, ({ facet_results: { city } }: Listing) =>
        Object.fromEntries(city.results.map(({ value, count }) => [value, count])),
      ),

    download: () => request(`${table}.csv?_stream=on&_size=max`),
    pageAddress: (page) => `${table}?${parametersOf({ page })}`,
    megabytes: async () => statSync(database).size / 1e6,

    async stop() {
      server?.child.kill();
      await server?.ended;
    },
  };
}
