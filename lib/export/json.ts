import type { Snapshot } from "@/lib/datastore/read";
import type { Column } from "@/lib/datastore/sql";
import { jsonWriterOf } from "@/lib/model/values/json";
import type { Value } from "@/lib/model/values/types";
import { framed } from "./download";
import type { ExportFormat } from "./format";

/** Writes a row as a JSON object. Numbers go out as stored, so they keep all their digits. */
function objectWriter(columns: readonly Column[]): (row: Value[]) => string {
  const members = columns.map(({ name, type }, index) => ({
    key: `${index > 0 ? "," : ""}${JSON.stringify(name)}:`,
    write: jsonWriterOf(type),
  }));
  return (row) => {
    let text = "{";
    members.forEach(({ key, write }, index) => {
      text += key + write(row[index] ?? null);
    });
    return `${text}}`;
  };
}

async function* listItems(snapshot: Snapshot, columns: readonly Column[]): AsyncGenerator<string> {
  const toObject = objectWriter(columns);
  let separator = "\n";
  for await (const rows of snapshot.rows(columns)) {
    yield separator + rows.map(toObject).join(",\n");
    separator = ",\n";
  }
}

export const json: ExportFormat = {
  name: "JSON",
  mediaType: "application/json",
  euFileType: "JSON",
  writer: (columns) => (snapshot) => framed('{"data":[', listItems(snapshot, columns), "\n]}\n"),
};

export const ndjson: ExportFormat = {
  name: "NDJSON",
  mediaType: "application/x-ndjson",
  euFileType: "JSON",
  writer: (columns) =>
    async function* (snapshot) {
      const toObject = objectWriter(columns);
      for await (const rows of snapshot.rows(columns)) yield `${rows.map(toObject).join("\n")}\n`;
    },
};
