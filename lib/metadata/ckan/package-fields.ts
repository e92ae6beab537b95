// The fields that CKAN's `package_search` can query, and how a clause matches each of them.

import { splitWords } from "@/lib/model/text/words";
import type { Named, Package } from "./shapes";
import type { ClauseValue, Predicate } from "./solr";

const names = (items: Named[]) => items.map(({ name }) => name);

/** Fields that are compared as whole values, not by words. Each can be a facet. */
export const EXACT_FIELDS: Record<string, (each: Package) => string[]> = {
  id: (each) => [each.id],
  name: (each) => [each.name],
  tags: (each) => names(each.tags),
  groups: (each) => names(each.groups),
  organization: (each) => [each.organization.name],
  owner_org: (each) => [each.organization.id],
  license_id: (each) => [each.license_id],
  res_format: (each) => each.resources.map(({ format }) => format),
  capacity: (each) => [each.private ? "private" : "public"],
  state: () => ["active"],
  type: () => ["dataset"],
  dataset_type: () => ["dataset"],
};

const WORD_FIELDS: Record<string, (each: Package) => string[]> = {
  title: (each) => [each.title],
  notes: (each) => [each.notes],
  author: (each) => [each.author ?? ""],
  text: (each) => [
    each.name,
    each.title,
    each.notes,
    each.author ?? "",
    ...names(each.tags),
    ...each.groups.map(({ title }) => title),
  ],
};

const UNIT_MILLISECONDS: Record<string, number> = { MINUTE: 60e3, HOUR: 3600e3, DAY: 86_400e3 };

/**
 * Parses a range's bound into milliseconds: a date or time in UTC, `NOW` or `NOW-7DAYS`. Anything
 * else is NaN.
 */
function timeOf(bound: string): number {
  const [now, amount = 0, unit = ""] = /^NOW(?:([+-]\d+)(MINUTE|HOUR|DAY)S?)?$/.exec(bound) ?? [];
  if (now) return Date.now() + Number(amount) * (UNIT_MILLISECONDS[unit] ?? 0);
  const [, day, time = "T00:00:00"] = /^"?(\d{4}-\d\d-\d\d)(T[\d:.]+)?Z?"?$/.exec(bound) ?? [];
  return day ? Date.parse(`${day}${time}Z`) : Number.NaN;
}

function rangePredicate(
  field: string,
  { from, to, withFrom, withTo }: Extract<ClauseValue, { from: string }>,
): Predicate<Package> | undefined {
  if (field !== "metadata_modified" && field !== "metadata_created") return undefined;
  const first = from === "*" ? Number.NEGATIVE_INFINITY : timeOf(from.replaceAll("\\", ""));
  const last = to === "*" ? Number.POSITIVE_INFINITY : timeOf(to.replaceAll("\\", ""));
  if (Number.isNaN(first) || Number.isNaN(last)) return undefined;
  return (each) => {
    const time = timeOf(each[field]);
    return (withFrom ? time >= first : time > first) && (withTo ? time <= last : time < last);
  };
}

/**
 * Makes the predicate for one clause of `q` or `fq`. Matching by words ignores case and accents.
 */
export function packagePredicate(
  field = "text",
  clauseValue: ClauseValue,
): Predicate<Package> | undefined {
  if ("from" in clauseValue) return rangePredicate(field, clauseValue);
  const { text, isPrefix } = clauseValue;
  if (field === "*") return isPrefix && !text ? () => true : undefined;
  if (Object.hasOwn(EXACT_FIELDS, field)) {
    const fits = (value: string) => (isPrefix ? value.startsWith(text) : value === text);
    return (each) => EXACT_FIELDS[field]?.(each).some(fits) ?? false;
  }
  if (!Object.hasOwn(WORD_FIELDS, field)) return undefined;
  const phrase = ` ${splitWords(text).join(" ")}${isPrefix ? "" : " "}`;
  const fits = (value: string) => ` ${splitWords(value).join(" ")} `.includes(phrase);
  return (each) => !phrase.trim() || (WORD_FIELDS[field]?.(each).some(fits) ?? false);
}
