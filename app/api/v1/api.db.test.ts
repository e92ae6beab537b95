import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { invalidValues } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { fieldSchema } from "@/lib/dictionary/schemas";
import { FIELD_TYPES } from "@/lib/model/values/types";
import { useDatabase } from "@/test/database";
import { addRows, makeDataset } from "@/test/datasets";
import { undocumented } from "@/test/openapi";
import { makeUser } from "@/test/users";
import { operation } from "./_core/operation";
import { router } from "./_core/router";
import { snakeCased } from "./_core/snake-cased";
import { valueShape, valueText } from "./_shapes/value";
import { OPERATIONS } from "./operations";

useDatabase();
afterEach(() => vi.unstubAllEnvs());

const echo = operation(
  {
    id: "createField",
    tag: "fields",
    method: "POST",
    path: "/echo",
    body: z.strictObject({ value: valueShape, field: snakeCased(fieldSchema).optional() }),
    reply: z.object({ text: z.string().nullable(), field: z.unknown() }),
  },
  async ({ body }) => {
    if (body.value === "refuse") throw invalidValues({ formatArgument: { code: "value_invalid" } });
    if (body.value === "fail") throw new Error("the password is swordfish");
    return { text: valueText(body.value), field: body.field };
  },
);
const answer = router([...OPERATIONS, echo]);
const RECORDS = "/datasets/things/records";
let key: string;

async function call(path: string, init: RequestInit = {}) {
  const response = await answer(new Request(`http://localhost/api/v1${path}`, init));
  const text = await response.text();
  const { status, headers } = response;
  return { response, status, headers, text, json: text ? JSON.parse(text) : undefined };
}

const bearer = (given = key) => ({ headers: { authorization: `Bearer ${given}` } });
const post = (body: BodyInit) =>
  call("/echo", { method: "POST", body, duplex: "half", ...bearer() } as RequestInit);

beforeAll(async () => {
  const fields = FIELD_TYPES.map((type) => ({ identifier: `a_${type}`, type }));
  const numbers = ["9223372036854775807", "12345678901234567890.100"];
  await makeDataset("things", { fields }, [
    ["007", 'a "b"\n', ...numbers, "2009-10-15", "2009-10-15T14:30:00", "true"],
    ["Košice", null, "-1", null, null, null, "false"],
    ["Košice", null, null, null, null, null, null],
  ]);
  await addRows("things", [["waiting", null, null, null, null, null, null]], "new");
  key = await issueKey(await makeUser({ roles: ["data_editor"] }));
});

describe("reads", () => {
  test("a record is flat, and its numbers keep every digit", async () => {
    expect((await call(`${RECORDS}/1`)).text).toContain(
      '{"_record_id":1,"a_string":"007","a_text":"a \\"b\\"\\n","a_integer":9223372036854775807,' +
        '"a_decimal":12345678901234567890.100,"a_date":"2009-10-15",' +
        '"a_datetime":"2009-10-15T14:30:00","a_boolean":true,"_status":"published"',
    );
  });

  test("a listing filters, sorts, counts facets and pages to a null cursor", async () => {
    const address = `${RECORDS}?q=kosice&sort=-_record_id&limit=1&facet=a_integer`;
    const first = (await call(address)).json;
    expect(first).toMatchObject({ data: [{ _record_id: 3 }], total: 2, total_is_exact: true });
    expect(first.facets).toEqual({ a_integer: [{ value: -1, count: 1 }] });
    const second = (await call(`${address}&cursor=${first.next_cursor}`)).json;
    expect(second).toMatchObject({ data: [{ _record_id: 2, a_date: null }], next_cursor: null });
  });

  test("search groups by dataset, and says why it did not run", async () => {
    expect((await call("/search?q=kosice")).json.data).toMatchObject([
      { dataset: "things", total: 2 },
    ]);
    expect((await call("/search?q=-x")).json.notice.code).toBe("query_only_exclusions");
  });

  test.each([
    ["/datasets/{dataset}", ""],
    ["/datasets/{dataset}/records", "?facet=a_decimal&facet=a_boolean&status=new&status=published"],
    ["/datasets/{dataset}/records", "?q=a*"],
    ["/datasets/{dataset}/records", "?limit=0"],
    ["/datasets/{dataset}/changes", "?limit=2"],
    ["/search", "?q=kosice"],
  ])("%s%s answers as documented", async (path, query) => {
    const { response, text } = await call(path.replace("{dataset}", "things") + query, bearer());
    expect(undocumented(`GET /api/v1${path}`, response, text)).toBeUndefined();
  });
});

describe("problems", () => {
  test.each([
    [`${RECORDS}?lmit=5`, 400, "unknown_parameter", "lmit"],
    [`${RECORDS}?constructor=5`, 400, "unknown_parameter", "constructor"],
    ["/datasets?a_integer.gt=5", 400, "unknown_parameter", "a_integer.gt"],
    [`${RECORDS}?nope.gt=5`, 400, "unknown_field", "nope"],
    [`${RECORDS}?sort=nope`, 400, "unknown_field", "nope"],
    [`${RECORDS}?a_integer.gt=many`, 400, "bad_parameter", "a_integer.gt"],
    [`${RECORDS}?limit=1001`, 400, "bad_parameter", "1,000"],
    ["/datasets/things/changes?since=x", 400, "since_invalid", "since"],
    [`${RECORDS}?status=new`, 401, "sign_in_required", "key"],
    [`${RECORDS}?api_key=wrong`, 401, "key_invalid", "key"],
    [`${RECORDS}?api_key=`, 401, "key_invalid", "key"],
    [`${RECORDS}/4`, 404, "record_not_found", "4"],
    [`${RECORDS}/%00`, 404, "record_not_found", "things"],
    ["/datasets/%E0", 404, "dataset_not_found", "%E0"],
    ["/nothing", 404, "route_not_found", "/api/v1/nothing"],
  ])("%s is a %i", async (path, status, code, named) => {
    const reply = await call(path);
    expect([reply.status, reply.json.status, reply.json.code]).toEqual([status, status, code]);
    expect(reply.headers.get("content-type")).toBe("application/problem+json");
    expect(reply.text).toContain(named);
  });

  test("a wrong method names the right ones", async () => {
    const { status, headers } = await call("/search", { method: "PUT" });
    expect([status, headers.get("allow")]).toEqual([405, "GET, HEAD, OPTIONS"]);
  });

  test("a fault of ours tells nothing", async () => {
    const { status, json, text } = await post('{"value": "fail"}');
    expect([status, json.code]).toEqual([500, "internal_error"]);
    expect(text).not.toContain("swordfish");
  });
});

describe("bodies", () => {
  test.each(["9223372036854775807", "1184.150", "0.1", "1e400"])("%s arrives whole", async (n) => {
    expect((await post(`{"value": ${n}}`)).json.text).toBe(n);
  });

  test("names are snake_case outside, whichever side refuses", async () => {
    const sent = (field: object) => post(JSON.stringify({ value: null, field }));
    expect((await sent({ in_search: false })).json.field).toEqual({ inSearch: false });
    expect((await sent({ in_search: 1 })).json).toMatchObject({
      status: 422,
      errors: [{ field: "field.in_search" }],
    });
    expect((await sent({ inSearch: true })).json).toMatchObject({
      status: 400,
      errors: [{ field: "field.inSearch", code: "unknown_property" }],
    });
    expect((await post('{"value": "refuse"}')).json.errors[0].field).toBe("format_argument");
  });

  test.each([
    ["nothing", ""],
    ["cut off", '{"value": '],
    ["a key given twice", '{"value": 1, "value": 2}'],
    ["nested without end", "[".repeat(200_000)],
    ["not UTF-8", Buffer.from('{"value": "\xe8"}', "latin1")],
  ])("%s is a 400", async (_name, body) => {
    expect((await post(body)).json).toMatchObject({ status: 400, code: "body_not_json" });
  });

  test("a body of unknown length stops at the limit", async () => {
    const endless = new ReadableStream({
      pull: (output) => output.enqueue(Buffer.alloc(LIMITS.jsonBytes / 8, " ")),
    });
    const { status, json } = await post(endless);
    expect([status, json.detail]).toEqual([413, "A JSON request can be at most 10 MiB."]);
  });
});

describe("keys and caches", () => {
  test("a key counts in the header or the address, but not beside another", async () => {
    expect((await call(`${RECORDS}/4`, bearer())).json._locked).toBe(false);
    expect((await call(`${RECORDS}/4?api_key=${key}`)).status).toBe(200);
    expect((await call(`${RECORDS}/1?api_key=${key}`, bearer("other"))).status).toBe(401);
    expect((await call("/echo", { method: "POST", body: "{" })).json.code).toBe("key_required");
  });

  test("a reply to a key is private, and any reply is checked again before use", async () => {
    const [open, keyed] = await Promise.all([call(RECORDS), call(RECORDS, bearer())]);
    expect(open.headers.get("cache-control")).toBe("public, no-cache");
    expect(open.headers.get("vary")).toContain("Authorization");
    expect(keyed.headers.get("cache-control")).toBe("private, no-cache");
  });

  test("the ETag gives a 304 until something visible changes", async () => {
    await makeDataset("tagged", { fields: [{ identifier: "name" }] }, [["a"]]);
    const address = "/datasets/tagged/records";
    const headers = { "if-none-match": `"x", W/${(await call(address)).headers.get("etag")}` };
    await addRows("tagged", [["b"]], "new");
    expect(await call(address, { headers })).toMatchObject({ status: 304, text: "" });
    await addRows("tagged", [["c"]]);
    expect((await call(address, { headers })).json.total).toBe(2);
  });

  test("other sites may read, errors too, but not write", async () => {
    expect((await call("/nothing")).headers.get("access-control-allow-origin")).toBe("*");
    const { headers } = await call(RECORDS, { method: "OPTIONS" });
    expect(headers.get("access-control-allow-methods")).toBe("GET, HEAD");
    expect(headers.get("access-control-allow-headers")).toContain("Authorization");
    expect((await post('{"value": 1}')).headers.has("access-control-allow-origin")).toBe(false);
  });

  test("simultaneous requests get exactly the limit, by address and by key", async () => {
    vi.stubEnv("DATACAMP_RATE_LIMIT", "103");
    const from = (address: string, query = "") =>
      call(`/search${query}`, { headers: { "x-datacamp-address": address } });
    const replies = await Promise.all(Array.from({ length: 120 }, () => from("192.0.2.1")));
    const refused = replies.filter(({ status }) => status === 429);
    expect(refused).toHaveLength(17);
    expect(Number(refused[0].headers.get("retry-after"))).toBeGreaterThan(0);
    expect(refused[0].json.detail).toContain("103");
    expect((await from("192.0.2.1", "?api_key=guess")).status).toBe(429);
    expect((await from("192.0.2.2")).status).toBe(200);
    const ownKey = await issueKey(await makeUser());
    expect((await from("192.0.2.1", `?api_key=${ownKey}`)).status).toBe(200);
  });
});
