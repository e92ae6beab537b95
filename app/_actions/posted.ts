// Reads a form that was posted without JavaScript, and rebuilds from its flat `FormData` the nested
// values that it would have sent with JavaScript.

import type { Submission } from "./result";
import { isTree, type Tree } from "./same-values";

/** The names of the hidden inputs that tell the server how to read a posted form. */
export const POSTED = {
  locale: "$locale",
  /** The default values as JSON. They supply the values that have no control, such as an id. */
  defaults: "$defaults",
  key: "$key",
  /**
   * The values that the form first showed, as JSON. Sent only after a refusal, when the defaults
   * have become what the user typed.
   */
  shown: "$shown",
  /** The name of the buttons that resolve edit conflicts. See `withResolvedConflicts`. */
  settle: "$settle",
  /** Holds the name of a checkbox, because a browser sends nothing for an unchecked one. */
  flag: "$flag",
  /** Holds the name of a group of checkboxes, whose value is a list. */
  list: "$list",
} as const;

// The path comes from the request. To prevent prototype pollution, this follows only own
// properties, and writes with `defineProperty` instead of assigning.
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
 * Resolves edit conflicts by changing the values that the form claims to have shown. `resolved` is
 * JSON with a value for each control's name. Given the other person's value, the merge sees the
 * user's value as a change and saves it. Given the user's own value, the merge sees no change and
 * keeps the other person's.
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
