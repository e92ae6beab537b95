import type { FieldType } from "@/lib/model/values/types";
import { DAY_MILLISECONDS } from "./epoch";

const STYLE = { text: 1, heading: 2, integer: 3, date: 4, datetime: 5 };

/** The `cellXfs` are in the order of `STYLE`, after the default. */
export const STYLES = `<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>\
<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>\
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>\
<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>\
<fills count="2"><fill><patternFill patternType="none"/></fill>\
<fill><patternFill patternType="gray125"/></fill></fills>\
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>\
<cellXfs count="6"><xf numFmtId="0"/><xf numFmtId="49" applyNumberFormat="1"/>\
<xf numFmtId="49" fontId="1" applyFont="1"/><xf numFmtId="1" applyNumberFormat="1"/>\
<xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="165" applyNumberFormat="1"/></cellXfs>\
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>`;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;" };
/**
 * What must be escaped: markup, characters that XML cannot hold, and an underscore that would be
 * read as the start of an `_xHHHH_` escape.
 */
const UNSAFE = /[&<>]|[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4})/g;

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return ENTITIES[character] ?? `_x${code}_`;
}

/** Writes the cell at a reference such as `B7`. */
type CellWriter = (at: string, value: string) => string;

/** An inline string is never evaluated, whatever it begins with. */
function textCell(at: string, value: string, style = STYLE.text): string {
  const text = value.replace(UNSAFE, escapeCharacter);
  return `<c r="${at}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

export const headingCell: CellWriter = (at, name) => textCell(at, name, STYLE.heading);

function numberCell(at: string, value: string | number, style: number): string {
  return `<c r="${at}" s="${style}"><v>${value}</v></c>`;
}

const SHEET_DIGITS = 15;
/**
 * A number with more characters may be outside a float's range, even with few significant digits.
 */
const LONGEST_NUMBER = 300;

function fitsSheet(number: string): boolean {
  if (number.length <= SHEET_DIGITS) return true;
  if (number.length > LONGEST_NUMBER) return false;
  const trimmed = number.includes(".") ? number.replace(/0+$/, "") : number;
  return trimmed.replace(/^[-0.]+|\./g, "").length <= SHEET_DIGITS;
}

const SHEET_DAY_ZERO = Date.UTC(1899, 11, 30);
/**
 * Earlier days are written as text. Spreadsheets number them differently, because Excel counts a 29
 * February 1900.
 */
const FIRST_SHEET_DAY = "1900-03-01";
const TO_THE_MILLISECOND = "2000-01-01T00:00:00.000".length;
/** Added to a time, or readers that round down would turn 14:30 into 14:29:59.999. */
const MICROSECOND = 0.001 / DAY_MILLISECONDS;

function momentCell(at: string, value: string, style: number): string {
  if (value < FIRST_SHEET_DAY || value.length > TO_THE_MILLISECOND) return textCell(at, value);
  const moment = Date.parse(style === STYLE.date ? value : `${value}Z`);
  const days = (moment - SHEET_DAY_ZERO) / DAY_MILLISECONDS;
  return numberCell(at, Number.isInteger(days) ? days : days + MICROSECOND, style);
}

/** A value that a spreadsheet would round or shift goes out as text. */
export const SHEET_COLUMNS: Record<FieldType, { width: number; cell: CellWriter }> = {
  string: { width: 28, cell: textCell },
  text: { width: 28, cell: textCell },
  integer: {
    width: 14,
    cell: (at, value) =>
      fitsSheet(value) ? numberCell(at, value, STYLE.integer) : textCell(at, value),
  },
  decimal: {
    width: 14,
    cell: (at, value) => (fitsSheet(value) ? numberCell(at, value, 0) : textCell(at, value)),
  },
  date: { width: 14, cell: (at, value) => momentCell(at, value, STYLE.date) },
  datetime: { width: 20, cell: (at, value) => momentCell(at, value, STYLE.datetime) },
  boolean: {
    width: 14,
    cell: (at, value) => `<c r="${at}" t="b"><v>${value === "true" ? 1 : 0}</v></c>`,
  },
};
