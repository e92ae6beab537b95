import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { parse } from "csv-parse/sync";
import { sql } from "drizzle-orm";
import { SaxesParser } from "saxes";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { db } from "@/db/connection";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { editRecord } from "@/lib/records/write/edit";
import { addRows, makeDataset } from "@/test/datasets";
import { datacamp, isInstalled, launch } from "@/test/portal";
import { useServedPortal } from "@/test/served-portal";
import { makeUser } from "@/test/users";

const portal = useServedPortal();
const keys = { user: "", editor: "" };
const GET_METHODS = ["", "curl", ...["wget"].filter(isInstalled)];
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const RECORDS_CSV =
  'full_name,amount,signed_on,created_at\r\n"Žilina, s.r.o.",1184.150,2009-10-15,true\r\n' +
  '"\'=<&>\x01]]>\r\n\uffff😀",,,\r\n';

beforeAll(async () => {
  const fields = [
    { identifier: "full_name", title: { en: "Name", sk: "Meno" }, type: "text", group: "Who" },
    { identifier: "amount", type: "decimal" },
    { identifier: "signed_on", type: "date" },
    { identifier: "created_at", type: "boolean" },
    { identifier: "note", hidden: true },
  ] as const;
  await makeDataset("contracts", { fields: [...fields], keywords: ["a", "b"], title: "R&D" }, [
    ["Žilina, s.r.o.", "1184.150", "2009-10-15", "true", "private"],
    ["=<&>\x01]]>\r\n\uffff😀", null, null, null, null],
  ]);
  await addRows("contracts", [["Gone", null, null, null, null]], "deleted");
  await makeDataset("drafts", { published: false });
  await makeDataset("empty", { fields: [{ identifier: "name" }] });
  const editor = await makeUser({ login: "eva", roles: ["data_editor"] });
  await editRecord(editor, { dataset: "contracts", id: 1 }, { metadata: { _quality: "doubtful" } });
  keys.user = await issueKey(await makeUser());
  keys.editor = await issueKey(editor);
});

async function curl(request: string, key = keys.user) {
  const address = `${portal.url}/api/${request}${key && `${request.includes("?") ? "&" : "?"}api_key=${key}`}`;
  const { stdout } = await launch("curl", ["-s", "-w", "%{http_code}", address]).ended;
  return { status: Number(stdout.slice(-3)), body: stdout.slice(0, -3) };
}

/** Throws unless the XML is well-formed. */
function textsOf(xml: string) {
  const texts: string[] = [];
  const parser = new SaxesParser();
  parser.on("text", (text) => text.trim() && texts.push(text));
  parser.write(xml).close();
  return texts;
}

describe("with curl", () => {
  test("version", async () => {
    expect(await curl("version")).toEqual({ status: 200, body: "100" });
    expect((await curl("version.xml")).body).toBe(
      `${DECLARATION}<hash>\n  <version>100</version>\n</hash>\n`,
    );
  });

  test("datasets lists what the owner may see", async () => {
    const { body } = await curl("datasets.xml");
    expect(body).toContain(`<dataset-descriptions type="array">
  <dataset-description>
    <id type="integer">1</id>
    <identifier>contracts</identifier>
    <title>R&amp;D</title>
    <description nil="true"/>
    <category-id type="integer" nil="true"/>
    <is-active type="boolean">true</is-active>
    <data-provider nil="true"/>
    <update-frequency nil="true"/>
    <keywords>a, b</keywords>
    <created-at type="datetime">`);
    expect(textsOf(body)).not.toContain("drafts");
    expect(textsOf((await curl("datasets", keys.editor)).body)).toContain("drafts");
  });

  test("dataset_description holds the fields", async () => {
    const { body } = await curl("dataset_description?dataset_id=1&locale=sk");
    expect(body).toContain(`  <field-descriptions type="array">
    <field-description>
      <id type="integer">1</id>
      <identifier>full_name</identifier>
      <title>Meno</title>
      <description nil="true"/>
      <category>Who</category>
      <data-type>text</data-type>
      <is-derived type="boolean">false</is-derived>
      <weight type="integer">1</weight>
    </field-description>`);
    expect(textsOf(body)).not.toContain("note");
  });

  test("record is well-formed whatever it holds", async () => {
    expect((await curl("record?dataset_id=1&record_id=1")).body).toBe(`${DECLARATION}<record>
  <_record-id type="integer">1</_record-id>
  <full-name>Žilina, s.r.o.</full-name>
  <amount type="decimal">1184.150</amount>
  <signed-on type="date">2009-10-15</signed-on>
  <created-at type="boolean">true</created-at>
</record>
`);
    const { body } = await curl("record.xml?dataset_id=1&record_id=2");
    expect(textsOf(body)).toEqual(["2", "=<&>\ufffd]]>\r\n\ufffd😀"]);
  });

  test("dataset_records has the published records, and none is no error", async () => {
    expect((await curl("dataset_records?dataset_id=1")).body).toBe(RECORDS_CSV);
    expect((await curl("dataset_records?dataset_id=1&escape=none")).body).toContain('"=<&>');
    expect(await curl("dataset_records?dataset_id=3")).toEqual({ status: 200, body: "name\r\n" });
  });

  test("dataset_dump has all that the owner may see", async () => {
    const dump = async (key: string) =>
      parse<Record<string, string>>((await curl("dataset_dump?dataset_id=1", key)).body, {
        columns: true,
      });
    const [plain, full] = [await dump(keys.user), await dump(keys.editor)];
    expect(Object.keys(plain[0]).join()).toBe(
      "_record_id,full_name,amount,signed_on,created_at,record_status,quality_status,batch_id," +
        "validity_date,_created_at,updated_at,created_by,updated_by",
    );
    expect(plain).toMatchObject([{ quality_status: "doubtful", updated_by: "" }, {}]);
    expect(full).toMatchObject([
      { note: "private", updated_by: "eva" },
      { record_status: "published" },
      { record_status: "deleted" },
    ]);
  });

  test.each([
    ["nothing", 400, "unknown_request"],
    ["constructor.xml", 400, "unknown_request"],
    ["datasets.json", 400, "invalid_argument"],
    ["record?dataset_id=1", 400, "invalid_argument"],
    ["dataset_records?dataset_id=1%00", 400, "invalid_argument"],
    ["version", 401, "access_denied", ""],
    ["version", 401, "access_denied", "wrong"],
    ["dataset_dump?dataset_id=2", 401, "access_denied"],
    ["record?dataset_id=1&record_id=3", 401, "access_denied"],
    ["record?dataset_id=1&record_id=4", 404, "object_not_found"],
    ["dataset_description?dataset_id=99999999999999999999", 404, "object_not_found"],
  ])("%s is a %i %s", async (request, status, code, key = keys.user) => {
    const reply = await curl(request, key);
    expect([reply.status, ...textsOf(reply.body)]).toEqual([status, code, expect.any(String)]);
  });
});

test("a fault of ours is told without its details", async () => {
  await makeDataset("broken", { fields: [{ identifier: "name" }] });
  await db().execute(sql`drop table datastore.ds_broken`);
  const { status, body } = await curl("record?dataset_id=4&record_id=1");
  expect([status, textsOf(body)[0]]).toEqual([500, "internal_inconsistency"]);
  expect(body).not.toContain("ds_broken");
});

test("a time has a zone, as Rails writes it", async () => {
  const fields = [{ identifier: "at", type: "datetime" as const }];
  await makeDataset("times", { fields }, [["2009-10-15T14:30:00"]]);
  const { body } = await curl("record?dataset_id=5&record_id=1");
  expect(body).toContain('<at type="datetime">2009-10-15T14:30:00Z</at>');
});

async function standIn(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

describe.concurrent.each(GET_METHODS)("the client with -g '%s'", (method) => {
  const run = (args: string[], env = {}) =>
    datacamp(args, {
      DATACAMP_BASE_URL: portal.url,
      DATACAMP_API_KEY: keys.user,
      DATACAMP_GET_METHOD: method,
      ...env,
    });

  test("prints the reply", async () => {
    const outcome = await run(["dataset_records", "dataset_id=1"], { DATACAMP_FORMAT: "xml" });
    expect(outcome).toEqual({ code: 0, stdout: RECORDS_CSV, stderr: "" });
  });

  test("fails on an error reply, without printing the key", async () => {
    const { code, stdout, stderr } = await run(["record", "dataset_id=1", "record_id=9"]);
    expect([code, textsOf(stdout)[0]]).toEqual([1, "object_not_found"]);
    expect(stderr).toBe(`datacamp: ${portal.url} answered with an error.\n`);
  });

  test("names a wrong key as the cause", async () => {
    const { code, stdout, stderr } = await run(["version"], { DATACAMP_API_KEY: "wrong" });
    expect([code, stdout + stderr]).toEqual([1, expect.stringContaining("access_denied")]);
  });
});

test.each(GET_METHODS)(
  "with -g '%s' flags win, arguments are encoded, ps shows no key and half a reply fails",
  async (method) => {
    const seen = { address: "", processes: "" };
    const base = await standIn((request, response) => {
      seen.address = String(request.url);
      seen.processes = spawnSync("ps", ["-eww", "-o", "args"], { encoding: "utf8" }).stdout;
      response.write("half", () => response.destroy());
    });
    const key = `key-${crypto.randomUUID()}`;
    const flags = ["-b", `${base}/under/`, "-k", key, "-f", "xml", "-g", method];
    const outcome = await datacamp([...flags, "record", 'q=a&b="č" #=\n'], {
      DATACAMP_BASE_URL: portal.url,
      DATACAMP_API_KEY: "other",
      DATACAMP_FORMAT: "csv",
      DATACAMP_GET_METHOD: "other",
    });
    const { pathname, searchParams } = new URL(seen.address, base);
    expect(pathname).toBe("/under/api/record.xml");
    expect(Object.fromEntries(searchParams)).toEqual({ q: 'a&b="č" #=\n', api_key: key });
    expect([outcome.code, outcome.stderr]).toEqual([1, expect.stringContaining("No whole reply")]);
    expect(seen.processes + outcome.stdout + outcome.stderr).not.toContain(key);
  },
);

test("the client names a mistake without repeating it", async () => {
  const { code, stderr } = await datacamp(["-b", portal.url, "version", keys.user], {});
  expect([code, stderr]).toEqual([1, expect.stringContaining("not of the form name=value")]);
  expect(stderr).not.toContain(keys.user);
});
