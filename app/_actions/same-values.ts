// Compares nested form values as a user would see them, so that `1` equals `"1"` and a missing
// value equals an empty one.

export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null;
}

export function ownProperty(tree: unknown, key: string): unknown {
  return isTree(tree) && Object.hasOwn(tree, key) ? tree[key] : undefined;
}

/** The value as a form control holds it: numbers become text, and every line break becomes LF. */
export function normalizedText(value: unknown): string {
  return value === false ? "" : String(value ?? "").replace(/\r\n?/g, "\n");
}

/** Whether a form would show these two alike. What is missing counts as empty. */
export function sameValues(a: unknown, b: unknown): boolean {
  const trees = [a, b].filter(isTree);
  if (trees.length === 0) return normalizedText(a) === normalizedText(b);
  if (trees.length === 1 && normalizedText(isTree(a) ? b : a) !== "") return false;
  return trees
    .flatMap((tree, at) =>
      Object.keys(tree).filter((key) => at === 0 || !Object.hasOwn(a as Tree, key)),
    )
    .every((key) => sameValues(ownProperty(a, key), ownProperty(b, key)));
}
