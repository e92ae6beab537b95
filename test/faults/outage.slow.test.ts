import { afterAll, expect, test } from "vitest";
import { closeDatabase } from "@/db/connection";
import { type EmbeddedServer, openEmbedded } from "@/db/embedded/open";
import { ask } from "../cluster/client";
import { type Serving, serve, temporaryFolder } from "../portal";
import { eventually } from "../processes";
import { anyPathOf, builtPages } from "../rights/discover";
import { csvOf, makeClient, makeTowns, rowsOf } from "./portal";

const folder = temporaryFolder();
let database: EmbeddedServer;
let server: Serving;

afterAll(async () => {
  await server?.stop();
  await closeDatabase(0);
  await database.release();
  folder.remove();
});

test("while the database is away everything says so, and then all works again", async () => {
  database = await openEmbedded(folder.path, { durable: false });
  process.env.DATABASE_URL = database.url;
  // To the portal it is a server of somebody else's, which it cannot start again.
  server = await serve({ DATACAMP_DATA_DIR: folder.path });
  await makeTowns("towns", 3);
  const client = await makeClient(server);
  const cookie = await client.signIn();
  const typed = { "values.field_town": "Typed" };
  const sendForm = await client.openForm("/sk/datasets/towns/records/new", typed, cookie);
  const get = (path: string, headers = {}) => ask(server.url + path, { headers });
  const others = {
    "/api/v1/datasets/towns/records": '"code":"database_unavailable"',
    "/api/v1/datasets/towns/export.csv": '"code":"database_unavailable"',
    [`/api/datasets?api_key=${client.key}`]: "<code>internal_inconsistency</code>",
    "/api/3/action/package_list": '"success":false',
    "/catalog.ttl": '"code":"database_unavailable"',
    "/en/datasets/towns/feed.atom": '"code":"database_unavailable"',
    "/en/datasets/towns/facets": "",
    "/sitemap.xml": "Temporarily unavailable",
    "/en/datasets/towns": "The database cannot be reached just now.",
  };

  await database.release();

  const pages = builtPages().filter((page) => !page.startsWith("/_"));
  for (const path of [...pages.map(anyPathOf), "/nowhere"]) {
    const { status, headers, text } = await get(`/sk${path}`, { cookie });
    expect([path, status, headers["retry-after"]]).toEqual([path, 503, "10"]);
    expect(text).toMatch(/<html lang="sk">.*<h1>Stránka je dočasne nedostupná<\/h1>/s);
    expect(text).not.toContain("<script");
  }
  for (const [path, expected] of Object.entries(others)) {
    const { status, headers, text } = await get(path);
    expect([path, status, headers["retry-after"]]).toEqual([path, 503, "10"]);
    expect(text).toContain(expected);
  }
  expect((await get("/", { "accept-language": "sk" })).headers.location).toMatch(/\/sk$/);
  expect((await get("/api/health")).status).toBe(503);
  const posted = await sendForm();
  expect([posted.status, posted.text]).toEqual([503, expect.stringContaining("možno neuložilo")]);

  database = await openEmbedded(folder.path, { durable: false });

  for (const path of Object.keys(others)) {
    await eventually(async () => expect([path, (await get(path)).status]).toEqual([path, 200]));
  }
  expect((await get("/sk/account", { cookie })).status).toBe(200);
  const { json } = await client.api("POST", "/datasets/towns/imports", csvOf(rowsOf(2, "Zvolen")));
  expect(await client.ended(json.id)).toMatchObject({ status: "done", created: 2 });
  expect(await client.total("towns", "status=new")).toBe(2);
});
