import type { Submission } from "./result";
import { isTree, type Tree } from "./same-values";

/** The hidden inputs by which a form that is posted without JavaScript describes itself. */
export const POSTED = {
  locale: "$locale",
  /** The starting values as JSON, for those that have no control, such as an id. */
  defaults: "$defaults",
  key: "$key",
  /** The values that the user started from as JSON, where a refusal has made the defaults others. */
  shown: "$shown",
  /** The button that settles conflicts. See `withResolvedConflicts`. */
  settle: "$settle",
  /** Names a checkbox, of which a browser sends nothing when it is off. */
  flag: "$flag",
  /** Names a group of checkboxes. */
  list: "$list",
} as const;

// Only own properties are followed, and only defined, so that no name reaches a prototype.
function setAtPath(tree: Tree, [key = "", ...rest]: string[], value: unknown): void {
  if (Array.isArray(tree) && !Object.keys(tree).includes(key)) return;
  const old = Object.hasOwn(tree, key) ? tree[key] : undefined;
  const branch = isTree(old) ? old : {};
  if (rest.length > 0) setAtPath(branch, rest, value);
  const descriptor = { writable: true, enumerable: true, configurable: true };
  Object.defineProperty(tree, key, { ...descriptor, value: rest.length > 0 ? branch : value });
}

function parseTree(json: unknown): Tree | undefined {
  try {
    const tree: unknown = JSON.parse(String(json));
    return isTree(tree) ? tree : undefined;
  } catch {
    return undefined;
  }
}

const MAX_DEPTH = 8;

/** The same values that the form would have sent with JavaScript. */
export function postedValues(form: FormData): Tree {
  const values = parseTree(form.get(POSTED.defaults)) ?? {};
  const set = (name: unknown, value: unknown): void =>
    setAtPath(values, String(name).split(".", MAX_DEPTH), value);
  for (const [name, value] of form) {
    if (name.startsWith("$") || typeof value !== "string") continue;
    set(name, value.replaceAll("\r\n", "\n"));
  }
  for (const name of form.getAll(POSTED.flag)) set(name, form.has(String(name)));
  for (const name of form.getAll(POSTED.list)) set(name, form.getAll(String(name)));
  return values;
}

/**
 * Settles conflicts by changing what the form is taken to have shown. `resolved` is JSON, with a
 * value for each control's name. The other person's value makes the user's count as a change of it,
 * and the user's own makes it count as untouched.
 */
export function withResolvedConflicts(shown: unknown, resolved: unknown): unknown {
  if (!isTree(shown)) return shown;
  const copy = structuredClone(shown);
  for (const [name, value] of Object.entries(parseTree(resolved) ?? {})) {
    setAtPath(copy, name.split(".", MAX_DEPTH), value);
  }
  return copy;
}

export function postedSubmission(form: FormData): Submission {
  const shown = parseTree(form.get(POSTED.shown) ?? form.get(POSTED.defaults));
  const key = form.get(POSTED.key)?.toString();
  return { key, shown: withResolvedConflicts(shown, form.get(POSTED.settle)) };
}

/** A password is never written back into a page. */
export function withoutPasswords(values: Tree): Tree {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, /password$/i.test(name) ? "" : value]),
  );
}
