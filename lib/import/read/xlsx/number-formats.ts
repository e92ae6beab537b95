import { readNumber } from "@/lib/values/parse-number";
import type { Archive } from "./archive";

/** What a cell's format says about the meaning of its number. */
export type NumberFormat =
  { kind: "date" | "time" } | { kind: "code"; pattern: string } | { kind: "number"; unit: string };

export const PLAIN: NumberFormat = { kind: "number", unit: "" };

function builtIn(id: number): string {
  if (id === 9 || id === 10) return "0%";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "h:mm";
  return (id >= 14 && id <= 36) || (id >= 50 && id <= 58) ? "yyyy" : "General";
}

function classify(code: string): NumberFormat {
  // `_S_k` only leaves room, and `"days"` is only text: neither says anything about dates.
  const [shown = ""] = code
    .replace(/"[^"]*"|\\.|([_*].)/g, (all, room) => (room ? "" : all))
    .split(";");
  const bare = shown.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|General|E[-+]|AM\/PM/gi, "");
  if (/[dy]/i.test(bare) || /^[^hs]*m[^hs]*$/i.test(bare)) return { kind: "date" };
  if (/[hs]/i.test(bare)) return { kind: "time" };
  if (bare.includes("%")) return { kind: "number", unit: "%" };
  const literal = shown.replace(/\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|["\\]/g, "$1");
  if (/^0[0 -]*0$/.test(literal)) return { kind: "code", pattern: literal };
  const unit = readNumber(`1 ${literal.replace(/[-#0?,.()\s]/g, "")}`)?.unit ?? "";
  return { kind: "number", unit: unit === "%" ? "" : unit };
}

/** The format of each cell style, by the style's number. */
export async function readFormats(archive: Archive, path?: string): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  if (path) {
    await archive.read(path, {
      open(name, { numFmtId = "0", formatCode = "" }) {
        if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(name)) section = name;
        if (name === "numFmt" && section === "numFmts") codes.set(Number(numFmtId), formatCode);
        if (name === "xf" && section === "cellXfs") ids.push(Number(numFmtId));
      },
    });
  }
  return ids.map((id) => classify(codes.get(id) ?? builtIn(id)));
}

const DAY = 86_400_000;
const [FIRST_DAY, LAST_DAY] = [-600_000, 2_958_466];
const two = (number: number): string => String(Math.floor(number)).padStart(2, "0");

function dateOf(serial: number, from1904: boolean): string {
  // Excel counts a 29 February 1900, which never was.
  const epoch = from1904
    ? Date.UTC(1904, 0, 1)
    : Date.UTC(1899, 11, serial < 61 && serial >= 1 ? 31 : 30);
  const moment = new Date(epoch + Math.round(serial * DAY)).toISOString();
  return moment.replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

function timeOf(serial: number): string {
  const seconds = Math.round((serial * DAY) / 1000);
  return `${two(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
}

/** The float's shortest spelling, without the noise of arithmetic as in `0.30000000000000004`. */
function digitsOf(written: string): string | undefined {
  if (/^-?[1-9]\d*$/.test(written)) return written;
  const exact = Number(written);
  const shown = Number(exact.toPrecision(15));
  return readNumber(String(shown === Number(exact.toPrecision(12)) ? shown : exact))?.["."];
}

/** A stored number as a cell's text, with its unit if it is still a number. */
export function numberCell(
  written: string,
  format: NumberFormat,
  from1904: boolean,
): [text: string, unit?: string] {
  const serial = Number(written);
  const digits = digitsOf(written);
  if (digits === undefined) return [written];
  if (format.kind === "date" && serial > FIRST_DAY && serial < LAST_DAY) {
    // Day zero is what a formula makes of an empty date.
    return [serial === 0 && !from1904 ? "-" : dateOf(serial, from1904)];
  }
  if (format.kind === "time" && serial >= 0) return [timeOf(serial)];
  if (format.kind === "code" && /^\d+$/.test(digits)) {
    const places = format.pattern.replace(/[^0]/g, "").length;
    const padded = [...digits.padStart(places, "0")];
    if (padded.length === places) return [format.pattern.replace(/0/g, () => padded.shift() ?? "")];
  }
  return [digits, format.kind === "number" ? format.unit : ""];
}
