import { isLosslessNumber, parse } from "lossless-json";
import { LIMITS } from "@/lib/base/limits";
import { firstBytes, type InputFile, pieces } from "../input-file";
import { type Grid, quotable, type Row } from "../read/grid";
import { shapeOf } from "../read/layout/shape";
import { type ReadSettings, unreadable } from "../read/settings";
import type { Table } from "../read/table";

type Line = [number: number, text: string];

export async function isNdjson(file: InputFile): Promise<boolean> {
  return /^\s*(\{|\[\s*[{\]])/.test((await firstBytes(file, 4096)).toString());
}

/** The file's non-empty lines, each with its number. */
async function* linesOf(file: InputFile): AsyncGenerator<Line[]> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [rest, count] = ["", 0];
  function take(piece?: Buffer): Line[] {
    let texts: string[];
    try {
      texts = decoder.decode(piece, { stream: piece !== undefined }).split("\n");
    } catch {
      throw unreadable("ndjson_not_utf8");
    }
    texts[0] = rest + texts[0];
    rest = piece ? (texts.pop() ?? "") : "";
    return texts.map((text): Line => [++count, text]).filter(([, text]) => text.trim());
  }
  for await (const piece of pieces(file)) yield take(piece);
  yield take();
}

/** Names with a leading underscore are metadata, as in our own downloads. */
function entriesOf([line, text]: Line, read: (text: string) => unknown): [string, unknown][] {
  let record: unknown;
  try {
    record = read(text);
  } catch {
    record = null;
  }
  if (typeof record !== "object" || !record || Array.isArray(record)) {
    throw unreadable("ndjson_line_invalid", { line });
  }
  return Object.entries(record).filter(([name]) => !name.startsWith("_"));
}

function rowOf(line: Line, places: Map<string, number>): Row {
  const cells = Array.from({ length: places.size }, () => "");
  const units: Row["units"] = [];
  for (const [name, value] of entriesOf(line, parse)) {
    const at = places.get(name) ?? 0;
    if (isLosslessNumber(value)) units[at] = "";
    else if (value && typeof value === "object") {
      throw unreadable("ndjson_value_nested", { line: line[0], name: quotable(name) });
    }
    cells[at] = String(value ?? "");
  }
  return { line: line[0], cells, units };
}

/**
 * Reads NDJSON (one object per line) as a table, with a column for every property name that occurs.
 */
export async function openNdjson(file: InputFile, settings: ReadSettings): Promise<Table> {
  const places = new Map<string, number>();
  for await (const lines of linesOf(file)) {
    for (const [name] of lines.flatMap((line) => entriesOf(line, JSON.parse))) {
      if (!places.has(name)) places.set(name, places.size);
    }
    if (places.size > LIMITS.fields) throw unreadable("too_many_columns", { max: LIMITS.fields });
  }
  async function* rows(): AsyncGenerator<Row[]> {
    for await (const lines of linesOf(file)) yield lines.map((line) => rowOf(line, places));
  }
  const grid: Grid = { format: "csv", settings: {}, sheets: [], warnings: [], rows };
  const names = { line: 0, cells: [...places.keys()] };
  return {
    ...{ grid, settings, shape: shapeOf([]), width: places.size, sample: [], complete: false },
    header: { lines: 0, titles: [names], identifiers: names, warnings: [] },
    ours: false,
    download: false,
  };
}
