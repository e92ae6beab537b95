// The direction of imports, which `npm run lint` checks. Imports of types count too. Tests are
// exempt, since they set up what they need from any layer. docs/architecture.md has the picture.

/** The folders of lib, lowest first. Each may import only from those before it. */
const LIB = [
  ["base", "model", "query", "datastore"],
  ["jobs", "audit", "site", "accounts", "receipts", "dictionary", "records"],
  ["audit-log", "profiles", "feed", "search", "export", "charts", "community"],
  ["import", "sources", "classic", "metadata", "samples", "erasure", "check", "backup"],
  ["worker"],
].flat();

/** The same for the folders of lib/datastore. */
const DATASTORE = "sql schema snapshot derive search read summarise write check".split(" ");

/** model and query, with the few modules below them that they use. */
const PURE = [
  "^lib/(model|query)/",
  "^lib/base/(limits|errors/(refusal|validate)|i18n/(texts|conventions))\\.ts$",
  "^db/terms\\.ts$",
];
const TYPES_FOR_PURE = ["^db/schema/", "^lib/base/i18n/messages\\.ts$"];

const anyOf = (folders) => `(${folders.join("|")})/`;

function rule(name, comment, from, to) {
  return { name, comment, severity: "error", from, to };
}

function inOrder(parent, folders) {
  const upwards = folders
    .slice(0, -1)
    .map((folder, at) =>
      rule(
        "layer-order",
        "A folder may import only from those listed before it in .dependency-cruiser.mjs.",
        { path: `^${parent}/${folder}/` },
        { path: `^${parent}/${anyOf(folders.slice(at + 1))}` },
      ),
    );
  const unlisted = {
    name: "folder-without-a-place",
    comment: "Give the folder a place in the order in .dependency-cruiser.mjs.",
    severity: "error",
    // Matches every file there, whether or not anything imports it.
    from: {},
    module: { path: `^${parent}/(?!${anyOf(folders)})`, numberOfDependentsLessThan: 100 },
  };
  return [...upwards, unlisted];
}

export default {
  forbidden: [
    ...inOrder("lib", LIB),
    ...inOrder("lib/datastore", DATASTORE),
    rule(
      "datastore-entry",
      "Enter the datastore through the index.ts of one of its folders.",
      { pathNot: "^lib/datastore/" },
      { path: "^lib/datastore/", pathNot: "/index\\.ts$" },
    ),
    rule(
      "pure",
      "model and query also run in a browser, so they use no database, settings or Node.js module.",
      { path: PURE },
      { pathNot: [...PURE, "^node_modules/zod/", ...TYPES_FOR_PURE] },
    ),
    rule(
      "pure",
      "Only these two files take types from the schema and the messages.",
      { path: PURE, pathNot: "^lib/(model/dataset|base/errors/refusal)\\.ts$" },
      { path: TYPES_FOR_PURE },
    ),
    rule(
      "lib-knows-no-caller",
      "lib serves pages, jobs and commands alike.",
      { path: "^lib/" },
      { path: "^(app|tools|test)/" },
    ),
    rule(
      "db-is-lowest",
      "db is the lowest layer.",
      { path: "^db/" },
      { path: "^(app|tools|lib)/" },
    ),
    rule(
      "unresolved",
      "No other rule can judge this import.",
      { path: "^lib/" },
      { path: "^(@/|\\.)", couldNotResolve: true },
    ),
  ],
  options: {
    // TypeScript 7 has no JavaScript API to parse with. The swc parser reads no JSX, so Biome checks app.
    parser: "swc",
    tsConfig: { fileName: "tsconfig.json" },
    exclude: "\\.test\\.ts$",
    doNotFollow: "^(node_modules|app)/",
    skipAnalysisNotInRules: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node"] },
  },
};
