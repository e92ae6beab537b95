// The allowlist of SQL functions for derived fields. It also bounds how much each can lengthen a
// value, so that an expression cannot exhaust the database's memory.

import type { FieldType } from "@/lib/model/values/types";
import { castTo } from "./casts";
import { badExpression } from "./parse";
import { combine, commas, type Term } from "./term";

/** What an argument is cast to. Integer fields have 64 bits, while most functions take 32. */
type Cast = "any" | "text" | "int" | "numeric" | "timestamp" | "float8";

interface Signature {
  /** The types of the arguments. The last one repeats, up to `most` arguments in all. */
  takes: Cast[];
  least?: number;
  most?: number;
  gives?: FieldType;
  /** How many times longer it can make a value. Undefined when there is no telling. */
  growth?(args: Term[]): number | undefined;
  write?(args: string[]): string;
}

const MOST_GROWTH = 100;
const MOST_PLACES = 255;

/**
 * The second argument sets the result's length, as in `lpad(x, 8)`, so it must be a small literal.
 */
const placesInSecond = ([, places]: Term[]) =>
  !places || Math.abs(Number(places.constant)) <= MOST_PLACES ? 1 : undefined;
const needsLiteral = (at: number) => (args: Term[]) =>
  args[at]?.constant === undefined ? undefined : 1;

function replacementGrowth([, from, to]: Term[]): number | undefined {
  if (to?.constant === undefined) return undefined;
  return Math.max(1, String(to.constant).length / (String(from?.constant ?? "").length || 1));
}

const ofText: Signature = { takes: ["text"] };
const lengthOf: Signature = { takes: ["text"], gives: "integer" };
const placeOf: Signature = { takes: ["text", "text"], gives: "integer" };
const ofNumber: Signature = { takes: ["numeric"] };
const trim: Signature = { takes: ["text", "text"], least: 1 };
const pad: Signature = { takes: ["text", "int", "text"], least: 2, growth: placesInSecond };
const part: Signature = { takes: ["text", "int", "int"], least: 2 };
const rounding: Signature = { takes: ["numeric", "int"], least: 1, growth: placesInSecond };
const power: Signature = {
  takes: ["numeric", "numeric"],
  // Try it in floating point first, which overflows at once where `numeric` would compute 100,000
  // digits.
  write: ([base, exponent]) =>
    `select trim_scale(power(x, y)) from (select ${base} as x, ${exponent} as y offset 0) as given
      where power(x::float8, y::float8) is not null`,
};
const datePart: Signature = {
  takes: ["text", "any"],
  write: (args) => `trim_scale(pg_catalog.extract(${args.join(", ")}))`,
};

/** Every function that an expression may call. Each depends on its arguments alone. */
export const FUNCTIONS: Readonly<Record<string, Signature>> = {
  concat: { takes: ["any"], most: 100 },
  concat_ws: { takes: ["text", "any"], most: 100, growth: needsLiteral(0) },
  upper: ofText,
  lower: ofText,
  initcap: ofText,
  reverse: ofText,
  md5: ofText,
  length: lengthOf,
  char_length: lengthOf,
  character_length: lengthOf,
  btrim: trim,
  ltrim: trim,
  rtrim: trim,
  lpad: pad,
  rpad: pad,
  left: { takes: ["text", "int"] },
  right: { takes: ["text", "int"] },
  substr: part,
  substring: part,
  split_part: { takes: ["text", "text", "int"] },
  position: placeOf,
  strpos: placeOf,
  starts_with: { takes: ["text", "text"] },
  replace: { takes: ["text", "text", "text"], growth: replacementGrowth },
  translate: { takes: ["text", "text", "text"] },
  abs: { takes: ["any"] },
  mod: { takes: ["any", "any"] },
  div: { takes: ["numeric", "numeric"] },
  sign: ofNumber,
  ceil: ofNumber,
  ceiling: ofNumber,
  floor: ofNumber,
  round: rounding,
  trunc: rounding,
  sqrt: ofNumber,
  ln: ofNumber,
  log: { takes: ["numeric", "numeric"], least: 1 },
  log10: ofNumber,
  exp: { takes: ["float8"] },
  power,
  pow: power,
  to_number: { takes: ["text", "text"] },
  to_char: { takes: ["any", "text"], growth: needsLiteral(1) },
  extract: datePart,
  date_part: datePart,
  date_trunc: { takes: ["text", "timestamp"] },
  age: { takes: ["timestamp", "timestamp"] },
  make_date: { takes: ["int", "int", "int"], gives: "date" },
  to_date: { takes: ["text", "text"], gives: "date" },
  to_timestamp: { takes: ["text", "text"] },
};

const CLOCKS = /^(now|(clock|statement|transaction)_timestamp|timeofday|random.*)$/;

function asArgument(term: Term, cast: Cast = "any"): string {
  return cast === "any" ? term.sql : castTo(term, cast).sql;
}

export function callFunction(name: string, args: Term[]): Term {
  const signature = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
  if (CLOCKS.test(name) || (name === "age" && args.length === 1)) {
    throw badExpression("expression_not_repeatable");
  }
  if (!signature) throw badExpression("expression_function", { name: name.slice(0, 60) });
  const { takes, least = takes.length, most = takes.length, gives } = signature;
  if (args.length < least || args.length > most) {
    throw badExpression("expression_arguments", { name });
  }
  const cast = args.map((arg, at) => ({ ...arg, sql: asArgument(arg, takes[at] ?? takes.at(-1)) }));
  const sql =
    signature.write?.(cast.map((arg) => arg.sql)) ?? `pg_catalog.${name}(${commas(cast)})`;
  const term = combine(sql, args, gives);
  const growth = term.growth * ((signature.growth ?? (() => 1))(args) ?? Number.POSITIVE_INFINITY);
  if (growth > MOST_GROWTH) throw badExpression("expression_may_grow", { name, max: MOST_PLACES });
  return { ...term, growth };
}
