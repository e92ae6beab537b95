import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { DuckDBInstance } from "@duckdb/node-api";
import { fromBufferPromise } from "yauzl";
import { temporaryFolder } from "../portal";
import { once } from "../rights/table";
import { MARKERS } from "./plant";

const duck = once(() => DuckDBInstance.create());

async function unzipped(bytes: Buffer) {
  const zip = await fromBufferPromise(bytes);
  let all = "";
  for await (const entry of zip.eachEntry())
    all += await text(await zip.openReadStreamPromise(entry));
  return all;
}

async function parquetRows(bytes: Buffer) {
  const folder = temporaryFolder();
  try {
    const file = join(folder.path, "reply.parquet");
    writeFileSync(file, bytes);
    const connection = await (await duck()).connect();
    const rows = await connection.runAndReadAll("from read_parquet($1)", [file]);
    return JSON.stringify(rows.getRowsJson());
  } finally {
    folder.remove();
  }
}

/** All that a reply says: its headers, its bytes, and what those unpack to. */
export async function wholeReply(response: Response): Promise<string> {
  const bytes = Buffer.from(await response.arrayBuffer());
  const magic = bytes.toString("latin1", 0, 4);
  const unpack = { "PK\x03\x04": unzipped, PAR1: parquetRows }[magic];
  return [[...response.headers], bytes, await unpack?.(bytes)].join("\n");
}

export function markersIn(reply: string): string[] {
  return [...new Set(reply.match(MARKERS)?.map((marker) => marker.toLowerCase()))];
}
