/** The hidden inputs by which a form that is posted without JavaScript describes itself. */
export const POSTED = {
  locale: "$locale",
  /** The starting values as JSON, for those that have no control, such as an id. */
  defaults: "$defaults",
  /** Names a checkbox, of which a browser sends nothing when it is off. */
  flag: "$flag",
  /** Names a group of checkboxes. */
  list: "$list",
} as const;

type Tree = Record<string, unknown>;

function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null;
}

// Only own properties are followed, and only defined, so that no name reaches a prototype.
function put(tree: Tree, [key = "", ...rest]: string[], value: unknown): void {
  if (Array.isArray(tree) && !Object.keys(tree).includes(key)) return;
  const old = Object.hasOwn(tree, key) ? tree[key] : undefined;
  const branch = isTree(old) ? old : {};
  if (rest.length > 0) put(branch, rest, value);
  const own = { writable: true, enumerable: true, configurable: true };
  Object.defineProperty(tree, key, { ...own, value: rest.length > 0 ? branch : value });
}

function defaultsOf(form: FormData): Tree {
  try {
    const defaults: unknown = JSON.parse(String(form.get(POSTED.defaults)));
    return isTree(defaults) ? defaults : {};
  } catch {
    return {};
  }
}

const MAX_DEPTH = 8;

/** The same values that the form would have sent with JavaScript. */
export function postedValues(form: FormData): Tree {
  const values = defaultsOf(form);
  const set = (name: unknown, value: unknown): void =>
    put(values, String(name).split(".", MAX_DEPTH), value);
  for (const [name, value] of form) {
    if (name.startsWith("$") || typeof value !== "string") continue;
    set(name, value.replaceAll("\r\n", "\n"));
  }
  for (const name of form.getAll(POSTED.flag)) set(name, form.has(String(name)));
  for (const name of form.getAll(POSTED.list)) set(name, form.getAll(String(name)));
  return values;
}

/** A password is never written back into a page. */
export function withoutPasswords(values: Tree): Tree {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, /password$/i.test(name) ? "" : value]),
  );
}
