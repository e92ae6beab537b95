// Bends a valid input towards what is hidden, one value at a time, to draw out refusals.

/** The id of the hidden dataset, of a hidden field and of an unpublished record. */
const HIDDEN_ID = 2;
/** A hidden field and a hidden dataset. Neither name is a marker, so an echo of it is no leak. */
const HIDDEN_NAMES = ["note", "closed"];

export function variantsOf(value: unknown): unknown[] {
  if (typeof value === "number") return [HIDDEN_ID];
  if (typeof value === "boolean") return [!value];
  // A source's address stays that of the test's own file server.
  if (typeof value === "string" && URL.canParse(value)) return [];
  if (typeof value === "string") return /^\d+$/.test(value) ? [`${HIDDEN_ID}`] : HIDDEN_NAMES;
  if (Array.isArray(value)) {
    return value.flatMap((item, at) =>
      variantsOf(item).map((variant) =>
        value.map((each, place) => (place === at ? variant : each)),
      ),
    );
  }
  if (typeof value !== "object" || value === null) return [];
  const changed = Object.entries(value).flatMap(([key, item]) =>
    variantsOf(item).map((variant) => ({ ...value, [key]: variant })),
  );
  return [{}, { ...value, note: "x" }, ...changed];
}

export function pathVariantsOf(path: string): string[] {
  const variants = [
    path.replace(/\/datasets\/\w+/, "/datasets/closed"),
    path.replace(/\/fields\/\w+/, "/fields/note"),
    path.replace(/\/records\/\d+/, `/records/${HIDDEN_ID}`),
  ];
  return variants.filter((variant) => variant !== path);
}
