import type { Problem } from "@/lib/base/errors/refusal";
import { fieldType } from "../field-types";
import { readNumber } from "../notation/parse-number";
import type { Formatting } from "./format";

/** Each currency's symbol, by its other spellings in capitals. */
const SYMBOLS = new Map([
  ...["EUR", "EURO", "EUROS"].map((name) => [name, "€"] as const),
  ...["USD", "US$"].map((name) => [name, "$"] as const),
  ...["SKK", "SK"].map((name) => [name, "Sk"] as const),
  ...["CZK", "KČ"].map((name) => [name, "Kč"] as const),
  ...["PLN", "ZŁ"].map((name) => [name, "zł"] as const),
  ...["HUF", "FT"].map((name) => [name, "Ft"] as const),
  ["GBP", "£"],
  ["UAH", "₴"],
]);

/** Symbols that several currencies share. `$5` suits a field in CAD, but `5 USD` does not. */
const SHARED_SYMBOLS = new Map([
  ["$", ["CAD", "AUD"]],
  ["¥", ["JPY", "CNY"]],
  ["kr", ["SEK", "NOK", "DKK"]],
  ["lei", ["RON"]],
]);

/** One spelling for each unit: `EUR`, `Eur` and `€` all give `€`. */
export function unitSymbol(unit: string): string {
  return SYMBOLS.get(unit.toUpperCase()) ?? unit;
}

/** The currency or `%` that a number field shows beside its values, if any. */
export function unitOfField({ type, format, formatArgument }: Formatting): string | undefined {
  if (!fieldType(type).isQuantity) return undefined;
  if (format === "percentage") return "%";
  return (format === "currency" && formatArgument.trim()) || undefined;
}

/** A field's unit is free text, and may have more words, as in `€ without VAT`. */
export function suitsUnit(written: string, fieldUnit: string): boolean {
  const sharedBy = (symbol: string, code: string) => SHARED_SYMBOLS.get(symbol)?.includes(code);
  return fieldUnit
    .split(/[\s/(),.]+/)
    .some(
      (word) =>
        unitSymbol(word).toUpperCase() === unitSymbol(written).toUpperCase() ||
        sharedBy(written, word) ||
        sharedBy(word, written),
    );
}

/** Why a typed number cannot go into the field, if it names another unit than the field's. */
export function otherUnitProblem(field: Formatting, text: string): Problem | undefined {
  const unit = unitOfField(field);
  const written = unit && readNumber(text.trim())?.unit;
  if (!unit || !written || suitsUnit(written, unit)) return undefined;
  return { code: "value_other_unit", params: { written, unit } };
}
