import iconv from "iconv-lite";
import { z } from "zod";
import type { ErrorCode, Problem } from "@/lib/base/errors/refusal";
import { Refusal } from "@/lib/base/errors/refusal";
import { failsWith } from "@/lib/base/errors/validate";
import { DATE_ORDERS, DECIMAL_MARKS } from "@/lib/model/values/parse";

const MOST_HEADER_LINES = 1000;
const DELIMITER_NAMES = new Map([
  ["comma", ","],
  ["semicolon", ";"],
  ["pipe", "|"],
  ["tab", "\t"],
  ["\\t", "\t"],
]);

const lineFrom = (least: number) => z.coerce.number().int().min(least).max(MOST_HEADER_LINES);

/** Each setting overrides a guess. All accept text, because flags and URLs give text. */
export const readSettingsSchema = z.object({
  encoding: z
    .string()
    .transform((name) => name.toLowerCase().replace(/^utf[-_]?/, "utf-"))
    .refine(
      (name): boolean => iconv.encodingExists(name) && !/^(base64|hex)$/.test(name),
      failsWith("encoding_unknown"),
    )
    .optional(),
  delimiter: z
    .string()
    .transform((name) => DELIMITER_NAMES.get(name.toLowerCase()) ?? name)
    .refine((mark) => /^[^"\r\n]$/u.test(mark), failsWith("delimiter_invalid"))
    .optional(),
  /** How many lines stand above the first record, titles and empty ones included. */
  headerLines: lineFrom(0).optional(),
  /** The line with the columns' titles, where the header has several. */
  titleLine: lineFrom(1).optional(),
  /** The line with the fields' identifiers. */
  identifierLine: lineFrom(1).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  /** A sheet's name, or its number from 1. */
  sheet: z.string().optional(),
  /** Reads as records the rows that look like totals, notes or a second table. */
  keepRows: z.union([z.boolean(), z.stringbool()]).optional(),
});

export type ReadSettings = z.output<typeof readSettingsSchema>;
export type Setting = keyof ReadSettings;

/**
 * Something that the import was unsure of, or decided on its own. `params.setting` names the
 * setting that overrides it, if there is one.
 */
export interface Warning extends Problem {
  params: NonNullable<Problem["params"]> & { setting?: Setting };
}

export function warning(code: ErrorCode, params: Warning["params"] = {}): Warning {
  return { code, params };
}

export function unreadable(code: ErrorCode, params: Warning["params"] = {}): Refusal {
  return new Refusal("invalid", code, params);
}

export function pastLimit(code: ErrorCode, bytes: number): Refusal {
  return new Refusal("too_large", code, { mebibytes: bytes / 2 ** 20 });
}
