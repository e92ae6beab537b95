// What a file in rows/ is written with. Each exports `rows`, and is found by itself.

const ROLES = ["data_editor", "datastore_manager", "power_user", "user_manager"] as const;
export const CALLERS = ["visitor", "user", ...ROLES, "super_user"] as const;
export type CallerName = (typeof CALLERS)[number];

export const EVERYONE: readonly CallerName[] = CALLERS;
export const SIGNED_IN: readonly CallerName[] = CALLERS.filter((name) => name !== "visitor");
export const SUPER_USER: readonly CallerName[] = ["super_user"];
export const NOBODY: readonly CallerName[] = [];

/** These roles, and the super-user. */
export function only(...roles: (typeof ROLES)[number][]): readonly CallerName[] {
  return [...roles, "super_user"];
}

/** The password of every caller. */
export const PASSWORD = "a password for tests";

export interface RouteCall {
  /** With its query. `api_key=KEY` becomes the caller's key, in place of the header. */
  path?: string;
  /** A string is sent as it is, anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

/**
 * A function is called anew for each caller who is to succeed, so that each has something of their
 * own to change. It can use lib, on the portal's database.
 */
export type Given<Value> = Value | (() => Value | Promise<Value>);

interface Options {
  /** Tells apart several rows for one operation. */
  when?: string;
  /** The operation ends a sign-in or a key, so it gets callers that no other row uses. */
  ownAccounts?: boolean;
}

interface Base extends Options {
  name: string;
  /** These must succeed. All others must be refused with 401, 403 or 404. */
  allowed: readonly CallerName[];
}

export type Row =
  | (Base & { kind: "action"; given: Given<object> })
  | (Base & { kind: "route" | "page"; given: Given<string | RouteCall> });

/** `action("removeRoleAction", only("user_manager"), async () => ({ id: await newRole() }))` */
export function action(
  exportedName: string,
  allowed: Base["allowed"],
  input: Given<object> = {},
  options: Options = {},
): Row {
  return { kind: "action", name: exportedName, allowed, given: input, ...options };
}

/**
 * `route("GET /api/v1/datasets/{dataset}", EVERYONE, "/api/v1/datasets/towns")`. Callers send both
 * their key and their cookie. A write is also tried with a cookie from another site.
 */
export function route(
  methodAndFolder: string,
  allowed: Base["allowed"],
  call: Given<string | RouteCall> = {},
  options: Options = {},
): Row {
  return { kind: "route", name: methodAndFolder, allowed, given: call, ...options };
}

/** `page("/admin/users/[id]", only("user_manager"), "/admin/users/1")`. A page needs no row. */
export function page(folder: string, allowed: Base["allowed"], path: Given<string> = folder): Row {
  return { kind: "page", name: folder, allowed, given: path };
}

let count = 0;

/** An identifier that no other row has: `unique("towns")`. */
export function unique(stem: string): string {
  return `${stem}_${++count}`;
}

/** For what is only read, and so can be made once for any number of rows. */
export function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
}
