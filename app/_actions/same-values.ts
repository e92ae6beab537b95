export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null;
}

export function own(tree: unknown, key: string): unknown {
  return isTree(tree) && Object.hasOwn(tree, key) ? tree[key] : undefined;
}

/** As a control holds it. A browser turns numbers into text and gives line breaks one spelling. */
export function controlText(value: unknown): string {
  return value === false ? "" : String(value ?? "").replace(/\r\n?/g, "\n");
}

/** Whether a form would show these two alike. What is missing counts as empty. */
export function sameValues(a: unknown, b: unknown): boolean {
  const trees = [a, b].filter(isTree);
  if (trees.length === 0) return controlText(a) === controlText(b);
  if (trees.length === 1 && controlText(isTree(a) ? b : a) !== "") return false;
  return trees
    .flatMap((tree, at) =>
      Object.keys(tree).filter((key) => at === 0 || !Object.hasOwn(a as Tree, key)),
    )
    .every((key) => sameValues(own(a, key), own(b, key)));
}
