import { ACTIONS } from "@/app/api/_ckan/actions";
import { METHODS } from "@/app/api/[method]/methods";
import { API_ROOT } from "@/app/api/v1/_core/router";
import { OPERATIONS } from "@/app/api/v1/operations";
import { anyPathOf, builtPages, builtRoutes } from "../rights/discover";

const DATASETS = ["open", "closed"];
const IDS = ["1", "2", "3", "4", "5"];

/** What to try for each variable in a path, other than an id. A page or route with a new one must add it here. */
const VARIABLES: Record<string, string[]> = {
  locale: ["en"],
  identifier: DATASETS,
  dataset: DATASETS,
  field: ["name", "note"],
  token: ["1"],
  slug: ["about"],
  action: ["package_search"],
};

const QUERIES = [
  "q=qz*",
  // One slip away from a marker, which invites a suggestion.
  "q=qzhidenvalue",
  "status=new&status=suspended&status=deleted",
  "facet=name",
  "facet=note",
  "sort=note",
];

function fill(path: string, choices: Record<string, readonly string[]> = {}): string[] {
  const [variable, name = ""] = /[[{]+(?:\.\.\.)?(\w+)[\]}]+/.exec(path) ?? [];
  if (!variable) return [path];
  const values = choices[name] ?? VARIABLES[name] ?? (/^id$|Id$/.test(name) && IDS);
  if (!values)
    throw new Error(`Say in test/markers/addresses.ts what to try for ${variable} in ${path}.`);
  return values.flatMap((value) => fill(path.replace(variable, value), choices));
}

/** A single record, or the administration, has no use for a query. */
function withQueries(path: string): string[] {
  if (/\/(chart|aggregate)/.test(path)) {
    const charts = ["name", "note"].flatMap((by) =>
      ["", ...QUERIES.slice(0, 3)].map((q) => `${path}?by=${by}&${q}`),
    );
    return [path, ...charts];
  }
  return /\/\d|\/admin|\/account/.test(path)
    ? [path]
    : [path, ...QUERIES.map((q) => `${path}?${q}`)];
}

function classicAddresses(): string[] {
  const ids = ["1", "2", "3"].flatMap((dataset) =>
    IDS.map((record) => `dataset_id=${dataset}&record_id=${record}`),
  );
  return [...METHODS.keys()].flatMap((method) => ids.map((each) => `/api/${method}?${each}`));
}

function ckanAddresses(): string[] {
  const ofDatasets = DATASETS.flatMap((id) => [
    `package_show?id=${id}`,
    ...["", "&q=qz*", "&fields=note", "&sort=note", '&filters={"_id":[2,3,4,5]}'].map(
      (more) => `datastore_search?resource_id=${id}${more}`,
    ),
  ]);
  const calls = [
    ...ACTIONS.keys(),
    ...ofDatasets,
    "package_list?include_private=true",
    "package_search?include_private=true&facet.field=tags,groups,name",
    "group_list?all_fields=true",
    "organization_show?id=datacamp&include_datasets=true",
  ];
  return calls.map((call) => `/api/3/action/${call}`);
}

/** Every read of the build. Those of the JSON API come from its list, the rest from Next.js. */
function everyPath(pathsOfAdminPage: (page: string) => string[]): string[] {
  const listed = [`${API_ROOT}/[[...path]]`, "/api/[method]"];
  return [
    ...builtPages().flatMap((page) =>
      page.startsWith("/admin") ? pathsOfAdminPage(`/en${page}`) : fill(`/en${page}`),
    ),
    ...builtRoutes().flatMap((route) => (listed.includes(route) ? [] : fill(route))),
    ...OPERATIONS.flatMap(({ method, path, choices }) =>
      method === "GET" ? fill(API_ROOT + path, choices) : [],
    ),
  ];
}

export function everyAddress(): string[] {
  // The administration turns a plain user away whatever the address, as the rights table shows.
  const paths = everyPath((page) => [anyPathOf(page)]);
  return [...paths.flatMap(withQueries), ...classicAddresses(), ...ckanAddresses()];
}

/** Ids 1 and 2 are a public and a hidden dataset, a shown and a hidden field, and so on. */
const LATER_IDS = /\/[3-5](\/|$)|record_id=[3-5]|dataset_id=3/;
/** Other doors to the same records, and the hidden dataset, which is not found before all else. */
const SIDE_DOORS = /\/closed|\/datasets\/2|\/export\.|^\/api\/(?!v1)/;
const SEARCHES = /\/(search|facets|records|aggregate|datasets\/open)$/;

/**
 * For holders of rights, who are many: the administration too, but fewer ids and queries. A right
 * that opens nothing hidden gets the short list, and the `whole` one together with all its like.
 */
export function staffAddresses({ whole }: { whole: boolean }): string[] {
  const paths = everyPath((page) => (page.includes("/datasets/") ? fill(page) : [anyPathOf(page)]));
  const all = [...paths, ...classicAddresses(), ...ckanAddresses(), "/en/admin/comments?show=all"];
  const plain = all.filter((address) => !LATER_IDS.test(address));
  if (!whole) return plain.filter((address) => !SIDE_DOORS.test(address));
  return [
    ...new Set([...plain, ...paths.filter((path) => SEARCHES.test(path)).flatMap(withQueries)]),
  ];
}
