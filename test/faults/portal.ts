import { readFileSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { expect } from "vitest";
import { db } from "@/db/connection";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { type Asking, ask, filledForm } from "../cluster/client";
import { makeDataset } from "../datasets";
import { datacamp } from "../portal";
import { eventually } from "../processes";
import { makeUser } from "../users";

const PASSWORD = "a password for the faults";

/** The address of a data folder's database. Unlike `openEmbedded`, it does not keep it running. */
export function databaseOf(folder: string, role: "datacamp" | "postgres" = "datacamp") {
  const read = (name: string) => readFileSync(join(folder, name), "utf8").trim();
  const password = encodeURIComponent(read("database-password"));
  return `postgres://${role}:${password}@127.0.0.1:${read("database-port")}/datacamp`;
}

/** A super-user with a key, who calls the portal at whatever address it has now. */
export async function makeClient(portal: { url: string }) {
  const actor = await makeUser({ superUser: true, password: PASSWORD });
  const key = await issueKey(actor);

  /** A string or a buffer is sent as it is, and any other body as JSON. */
  async function api(method: string, path: string, given?: unknown, more: Asking["headers"] = {}) {
    const isFile = typeof given === "string" || Buffer.isBuffer(given);
    const type = isFile ? "text/csv" : "application/json";
    const headers = { authorization: `Bearer ${key}`, "content-type": type, ...more };
    const body = isFile ? given : JSON.stringify(given);
    const reply = await ask(`${portal.url}/api/v1${path}`, { method, headers, body });
    return { ...reply, json: reply.text ? JSON.parse(reply.text) : undefined };
  }

  /** Opens a form as a browser without JavaScript does. Returns the way to send it. */
  async function openForm(path: string, values: Record<string, string>, cookie = "") {
    const page = await ask(portal.url + path, { headers: { cookie } });
    const { type, body } = await filledForm(page.text, values);
    const headers = { "content-type": type, origin: portal.url, cookie };
    return () => ask(portal.url + path, { method: "POST", headers, body });
  }

  async function signIn() {
    const send = await openForm("/en/login", { login: actor.login, password: PASSWORD });
    const cookies = (await send()).headers["set-cookie"] ?? [];
    return cookies.map((line) => line.split(";")[0]).join("; ");
  }

  const ended = (id: number) =>
    eventually(async () => {
      const { json } = await api("GET", `/imports/${id}`);
      expect(json.status).toMatch(/^(done|failed)$/);
      return json;
    });
  const total = async (dataset: string, query = "") =>
    (await api("GET", `/datasets/${dataset}/records?count=exact&${query}`)).json.total;
  return { actor, key, api, openForm, signIn, ended, total };
}

export type Client = Awaited<ReturnType<typeof makeClient>>;

/** Rows of `code`, `town` and `amount`, with codes counting from `first`. */
export function rowsOf(count: number, town: string, first = 1) {
  return Array.from({ length: count }, (_, at) => [`c${first + at}`, town, String(first + at)]);
}

export function csvOf(rows: string[][], header = "code,town,amount") {
  return `${[header, ...rows].join("\n")}\n`;
}

/** A published dataset whose three fields are strings. */
export function makeTowns(identifier: string, count: number) {
  const fields = ["code", "town", "amount"].map((name) => ({ identifier: name }));
  return makeDataset(identifier, { fields }, rowsOf(count, "Nitra"));
}

export async function expectSound(env: Record<string, string>) {
  const { stdout, stderr } = await datacamp(["check", "--json"], env);
  expect(stdout, stderr).toContain('"findings":[]');
}

/** Waits until so many connections wait for a lock. Gives those that have written something. */
export function waitingForLocks(count: number) {
  return eventually(async () => {
    const waiting = await db().$client`select pid, backend_xid is not null as wrote
      from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()`;
    expect(waiting.length, "connections that wait").toBeGreaterThanOrEqual(count);
    return waiting.filter(({ wrote }) => wrote).map(({ pid }) => Number(pid));
  });
}

/** Stops whatever inserts into this table in the middle of its transaction, until it is opened. */
export async function closeGate(table: string) {
  const url = String(process.env.DATABASE_URL);
  const keeper = postgres(url, { max: 1, idle_timeout: 0, onnotice: () => {} });
  await keeper.unsafe(`
    create or replace function wait_at_gate() returns trigger language plpgsql as
      $$ begin perform pg_advisory_xact_lock_shared(4242); return null; end $$;
    create or replace trigger gate after insert on ${table} execute function wait_at_gate();
    select pg_advisory_lock(4242)`);
  return { open: () => keeper.end({ timeout: 0 }) };
}
