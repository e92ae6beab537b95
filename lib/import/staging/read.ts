import { stringify } from "csv-stringify/sync";
import { type SQL, sql } from "drizzle-orm";
import postgres from "postgres";
import { setting } from "@/lib/base/environment";
import { Refusal } from "@/lib/base/errors/refusal";
import { copyOut, fieldTypeFor, list, parseCopyRow } from "@/lib/datastore/sql";
import { fieldType } from "@/lib/model/field-types";
import type { FieldType, Value } from "@/lib/model/values/types";
import { LONGEST_STRING } from "../read/guess";
import type { ReadSettings } from "../read/settings";
import type { Upload } from "../uploads/uploads";
import { dependenciesOf, type StagingTable } from "./catalogue";

/** The settings are local to the transaction, so they also work through a connection pooler. */
const BEGIN = `begin read only;
  set local datestyle = 'ISO, YMD'; set local timezone = 'UTC';
  set local lock_timeout = '10s'; set local statement_timeout = '30min'`;

/** A table as a CSV file, which is then imported like any other. */
export interface StagingCsv extends Upload {
  settings: ReadSettings;
  /**
   * Each column's field type. A `string` may still become `text` until the whole body has been
   * read.
   */
  types: FieldType[];
}

/**
 * The database URL to read the table with. Reading a view, or even a table with an index, can run
 * its owner's functions with the reader's rights. So what another role owns is never read with the
 * portal's role.
 */
async function readerOf(table: StagingTable): Promise<string> {
  const { portal, foreign } = await dependenciesOf(table);
  const { name } = table;
  if (portal) throw new Refusal("invalid", "staging_reads_portal", { name });
  const url = setting(foreign ? "DATACAMP_STAGING_URL" : "DATABASE_URL");
  if (!url) throw new Refusal("invalid", "staging_needs_role", { name });
  return url;
}

/** Quotes a name for SQL. `$` is escaped too, because `copyOut` would take it for a parameter. */
function quoted(name: string): SQL {
  return sql.raw(`U&"${name.replace(/["\\]/g, "$&$&").replaceAll("$", "\\0024")}"`);
}

async function* rowsOf(table: StagingTable, signal: AbortSignal): AsyncGenerator<Value[][]> {
  const options = { max: 1, connect_timeout: 5, onnotice: () => {}, prepare: false };
  const $client = postgres(await readerOf(table), options);
  const columns = list(table.columns.map(({ name }) => quoted(name)));
  const query = sql`select ${columns} from staging.${quoted(table.name)}`;
  try {
    await $client.unsafe(BEGIN);
    for await (const rows of copyOut({ $client }, query, sql`format text`, signal)) {
      yield rows.map(parseCopyRow);
    }
    await $client.unsafe("rollback");
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof postgres.PostgresError)) throw error;
    const params = { name: table.name, reason: error.message.slice(0, 300) };
    throw new Refusal("invalid", "staging_unreadable", params);
  } finally {
    await $client.end({ timeout: 0 });
  }
}

function spelled(value: Value, type: string | undefined): Value {
  if (type === "bool") return value && String(value === "t");
  return type === "timestamptz" && value ? value.replace(/\+00$/, "") : value;
}

/** The table is not read until `body` is iterated. Its rows then come from one snapshot. */
export function stagingCsv(table: StagingTable, signal = new AbortController().signal): StagingCsv {
  const { columns } = table;
  const types = columns.map(({ type }) => fieldTypeFor(type) ?? "string");
  const isFreeText = types.map((type) => fieldType(type).isFreeText);
  function cell(value: Value, at: number): Value {
    const isLong = isFreeText[at] && value && value.length > LONGEST_STRING;
    if (isLong || (value && /[\r\n]/.test(value))) types[at] = "text";
    return spelled(value, columns[at]?.type);
  }
  async function* body(): AsyncGenerator<Buffer> {
    yield Buffer.from(stringify([columns.map(({ name }) => name)], { quoted: true }));
    for await (const rows of rowsOf(table, signal)) {
      const cells = rows.map((row) => row.map(cell));
      yield Buffer.from(stringify(cells, { quoted_match: "\r" }));
    }
  }
  const settings: ReadSettings = {
    ...{ encoding: "utf-8", delimiter: ",", keepRows: true },
    ...{ headerLines: 1, titleLine: 1 },
    ...(types.some((type) => fieldType(type).hasFraction) && { decimal: "." }),
  };
  return { name: `staging.${table.name}`, body: body(), settings, types };
}
