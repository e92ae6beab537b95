// CKAN's `package_search`. It filters, sorts and counts the descriptions of datasets in memory.

import { z } from "zod";
import { LIMITS } from "@/lib/base/limits";
import { EXACT_FIELDS, packagePredicate } from "@/lib/metadata/ckan/package-fields";
import type { Package } from "@/lib/metadata/ckan/shapes";
import { parseSolr } from "@/lib/metadata/ckan/solr";
import { fold } from "@/lib/model/text/words";
import { type Action, action, count, countUpTo, flag, listOf, text } from "./action";
import { IGNORED_FLAGS, listPackages } from "./packages";
import { slicePage, sorted, sortsBy } from "./sorting";

const SORT_KEYS: Record<string, (each: Package) => string | number> = {
  // A package matches or does not, so all have the same score.
  score: () => 0,
  id: (each) => each.id,
  name: (each) => each.name,
  title: (each) => fold(each.title),
  title_string: (each) => fold(each.title),
  metadata_created: (each) => each.metadata_created,
  metadata_modified: (each) => each.metadata_modified,
};

/** The values of a field with the number of packages that have each, commonest first. */
function tally(packages: Package[], field: string): [name: string, count: number][] {
  const counts = new Map<string, number>();
  for (const value of packages.flatMap((each) => EXACT_FIELDS[field]?.(each) ?? [])) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a);
}

function searchFacet(field: string, counts: [string, number][], packages: Package[]): object {
  const titles = new Map(
    packages
      .flatMap(({ groups, organization }) => [...groups, organization])
      .filter(({ type }) => field.startsWith(String(type)))
      .map(({ name, title }) => [name, title]),
  );
  const items = counts.map(([name, count]) => ({
    name,
    display_name: titles.get(name) ?? name,
    count,
  }));
  return { title: field, items };
}

const query = text.pipe(z.string().max(LIMITS.queryLength));

export const packageSearch: Action = action(
  {
    ...IGNORED_FLAGS,
    q: query.default(""),
    fq: query.default(""),
    fq_list: z
      .preprocess((given) => [given].flat(), z.array(query).max(LIMITS.conditions))
      .default([]),
    sort: sortsBy(SORT_KEYS, "score desc, metadata_modified desc"),
    start: count.default(0),
    rows: countUpTo(1000, 10),
    include_private: flag.optional(),
    facet: flag.default(true),
    "facet.field": listOf(z.enum(Object.keys(EXACT_FIELDS))).default([]),
    "facet.limit": z.coerce.number().int().default(50),
    "facet.mincount": count.default(1),
  },
  async (args, context) => {
    const tests = [
      parseSolr("q", args.q, packagePredicate),
      parseSolr("fq", args.fq, packagePredicate),
      ...args.fq_list.map((fq) => parseSolr("fq_list", fq, packagePredicate)),
    ];
    const packages = await listPackages(context, args.include_private);
    const found = packages.filter((each) => tests.every((test) => test(each)));
    const tallies = [...new Set(args.facet ? args["facet.field"] : [])].map((field) => {
      const common = tally(found, field).filter(([, n]) => n >= args["facet.mincount"]);
      const limit = args["facet.limit"];
      return [field, limit < 0 ? common : common.slice(0, limit)] as const;
    });
    return {
      count: found.length,
      results: slicePage(sorted(found, args.sort, SORT_KEYS), args.start, args.rows),
      sort: args.sort.map((by) => `${by.field} ${by.descending ? "desc" : "asc"}`).join(", "),
      facets: Object.fromEntries(
        tallies.map(([field, counts]) => [field, Object.fromEntries(counts)]),
      ),
      search_facets: Object.fromEntries(
        tallies.map(([field, counts]) => [field, searchFacet(field, counts, found)]),
      ),
    };
  },
);
