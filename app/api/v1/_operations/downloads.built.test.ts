import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { finished } from "node:stream/promises";
import { sql } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { DOWNLOAD_SLOTS, db } from "@/db/connection";
import { addRows, makeDataset } from "@/test/datasets";
import { makeCaller } from "@/test/rights/callers";
import { useServedPortal } from "@/test/served-portal";

const portal = useServedPortal(() => ({
  DATACAMP_LOG_LEVEL: "silent",
  DATACAMP_TRUSTED_PROXIES: "127.0.0.1",
}));
const address = (rest: string) => `${portal.url}/api/v1/datasets/notes/${rest}`;

beforeAll(async () => {
  // More than all the buffers between the database and a client hold.
  const rows = Array(400).fill([randomBytes(50_000).toString("hex")]);
  await makeDataset("notes", { fields: [{ identifier: "body", type: "text" }] }, rows);
  await addRows("notes", [["=waiting"]], "new");
});

const COPYING = sql`from pg_stat_activity where xact_start is not null and query like 'copy (%'`;
const running = async () => (await db().execute(sql`select ${COPYING}`)).length;

let callers = 0;

/** Another client, which takes the headers and then reads nothing. */
async function stalled(): Promise<IncomingMessage> {
  const headers = { "x-forwarded-for": `192.0.2.${++callers}` };
  const [response] = await once(get(address("export.csv"), { headers }), "response");
  expect(response.statusCode).toBe(200);
  return response;
}

test("an editor's cookie downloads unpublished records, for their eyes only", async () => {
  const { cookie = "" } = await makeCaller("data_editor");
  const response = await fetch(address("export.csv?status=new"), { headers: { cookie } });
  expect(await response.text()).toBe("_record_id,body\r\n401,'=waiting\r\n");
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": expect.stringMatching(/^attachment; filename="notes-new-[\d-]+\.csv"$/),
    "cache-control": expect.stringContaining("private"),
  });
});

test.each([
  ["export.csv?status=new", 401, "sign_in_required"],
  ["export.csv?limit=5", 400, "unknown_parameter"],
  ["export.json?excel=true", 400, "bad_parameter"],
  ["export.xlsx", 413, "sheet_cell_too_long"],
])("%s is a problem document", async (rest, status, code) => {
  const response = await fetch(address(rest));
  expect(response.headers.get("content-type")).toBe("application/problem+json");
  expect(await response.json()).toMatchObject({ status, code });
});

test("stalled clients take only the download slots, and free them by leaving", async () => {
  const clients = await Promise.all(Array.from({ length: DOWNLOAD_SLOTS }, stalled));
  const refused = await fetch(address("export.csv"));
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "30"]);
  expect((await fetch(address("records?limit=1"))).status).toBe(200);
  expect(await running()).toBe(DOWNLOAD_SLOTS);
  for (const client of clients) client.destroy();
  await expect.poll(running, { timeout: 30_000 }).toBe(0);
});

test("a failure part-way breaks the connection", async () => {
  const client = await stalled();
  await db().execute(sql`select pg_terminate_backend(pid) ${COPYING}`);
  await expect(finished(client.resume())).rejects.toThrow("aborted");
});
