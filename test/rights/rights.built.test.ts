import { afterAll, beforeAll, expect, test } from "vitest";
import { sessionCookieName } from "@/app/_auth/cookie";
import { closeDatabase } from "@/db/connection";
import { type EmbeddedServer, openEmbedded } from "@/db/embedded/open";
import { type MailServer, startMailServer } from "../mail-server";
import { type Serving, serve, temporaryFolder } from "../portal";
import { makeUser } from "../users";
import { ROWS, titleOf } from "./all-rows";
import { prepare } from "./attempt";
import { type Caller, makeCaller } from "./callers";
import { anyPathOf, builtActions, builtPages, servedRoutes } from "./discover";
import { CALLERS, type CallerName, EVERYONE, PASSWORD, page, type Row } from "./table";

const folder = temporaryFolder();
const shared = new Map<CallerName, Caller>();
let database: EmbeddedServer;
let mail: MailServer;
let server: Serving;

beforeAll(async () => {
  database = await openEmbedded(folder.path, { durable: false });
  mail = await startMailServer();
  Object.assign(process.env, { DATABASE_URL: database.url, DATACAMP_DATA_DIR: folder.path });
  server = await serve({ DATACAMP_RATE_LIMIT: "0", SMTP_URL: mail.url });
  for (const name of CALLERS) shared.set(name, await makeCaller(name));
});

afterAll(async () => {
  await server?.stop();
  await Promise.all([closeDatabase(), mail?.stop()]);
  await database?.release();
  folder.remove();
});

function namesInRows(kind: Row["kind"]) {
  return [...new Set(ROWS.filter((row) => row.kind === kind).map(({ name }) => name))].sort();
}

test("every server action has a row, and a name of its own", () => {
  const built = builtActions().map(({ name }) => name);
  expect(namesInRows("action")).toEqual(built.sort());
});

test("every method of every route handler has a row", async () => {
  expect(namesInRows("route")).toEqual((await servedRoutes(server.url)).sort());
});

test("every page of the administration sends a visitor to sign in and refuses a plain user", async () => {
  const pages = builtPages().filter((path) => path.startsWith("/admin"));
  expect(pages).toContain("/admin");
  for (const path of pages.map(anyPathOf)) {
    const visit = await fetch(`${server.url}/en${path}`, { redirect: "manual" });
    expect(visit.headers.get("location"), path).toMatch(/^\/en\/login\?next=%2Fadmin/);
    const attempt = await prepare(server.url, page(path, EVERYONE));
    expect(await attempt(shared.get("user") ?? {}), path).toBe("refused");
  }
});

test("signing in leaves one cookie, which is Secure where the browser speaks TLS", async () => {
  const { login } = await makeUser({ password: PASSWORD });
  const action = builtActions().find(({ name }) => name === "signInAction");
  async function cookiesSet(origin: string, cookie = "") {
    const response = await fetch(server.url + action?.path, {
      method: "POST",
      headers: { origin, cookie, "next-action": `${action?.id}`, "x-action-forwarded": "1" },
      body: JSON.stringify([{ login, password: PASSWORD }, "en"]),
    });
    const lines = response.headers.getSetCookie().filter((line) => /^(?!NEXT_)/.test(line));
    const kept = lines.filter((line) => !line.includes("Max-Age=0"));
    const flags = kept.map((line) => line.replace(/=.*GMT/, ""));
    return response.headers.has("x-action-redirect") ? flags : "failed";
  }
  const name = sessionCookieName();
  expect(await cookiesSet(server.url)).toEqual([`${name}; HttpOnly; SameSite=lax`]);
  expect(await cookiesSet(server.url.replace("http", "https"))).toEqual([
    `${name}; Secure; HttpOnly; SameSite=lax`,
  ]);
  // At this next-auth gives up without throwing, which must not pass for a sign-in.
  expect(await cookiesSet(server.url, "datacamp-unused=damaged")).toBe("failed");
});

const titled = ROWS.map((row) => [titleOf(row), row] as const);

test.each(titled)("%s", async (_title, row) => {
  const callerOf = async (name: CallerName) =>
    (!row.ownAccounts && shared.get(name)) || makeCaller(name);
  const refused = CALLERS.filter((name) => !row.allowed.includes(name));
  const outcomes: Record<string, string> = {};

  // The refused go first, with the very input that then succeeds: it was not refused for being bad.
  let attempt = await prepare(server.url, row);
  for (const name of refused) outcomes[name] = await attempt(await callerOf(name));
  if (row.kind === "route" && !row.name.startsWith("GET") && refused.includes("visitor")) {
    const { cookie } = await callerOf("super_user");
    expect(await attempt({ cookie }, "https://other.example"), "another site").toBe("refused");
  }
  for (const [at, name] of row.allowed.entries()) {
    if (at > 0) attempt = await prepare(server.url, row);
    outcomes[name] = await attempt(await callerOf(name));
  }

  const expected = CALLERS.map((name) => [name, refused.includes(name) ? "refused" : "allowed"]);
  expect(outcomes).toEqual(Object.fromEntries(expected));
});
