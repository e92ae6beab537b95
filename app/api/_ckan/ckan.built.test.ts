import { beforeAll, describe, expect, test } from "vitest";
import { makeHarvestedDatasets } from "@/test/harvest";
import { makeCaller } from "@/test/rights/callers";
import { useServedPortal } from "@/test/served-portal";

const portal = useServedPortal();
beforeAll(makeHarvestedDatasets);

async function send(path: string, request?: RequestInit) {
  const response = await fetch(portal.url + path, request);
  return { status: response.status, ...(await response.json()) };
}

function call(action: string, args: object = {}, headers: HeadersInit = {}) {
  return send(`/api/3/action/${action}`, { method: "POST", body: JSON.stringify(args), headers });
}

async function result(...args: Parameters<typeof call>) {
  const reply = await call(...args);
  expect(reply).toMatchObject({ status: 200, success: true, help: expect.any(String) });
  return reply.result;
}

const names = (items: { name: string }[]) => items.map(({ name }) => name);

test("arguments come as a query, JSON or a form, under both roots", async () => {
  const multipart = new FormData();
  multipart.set("limit", "1");
  const bodies = [new URLSearchParams("limit=1"), multipart, '{"limit": 1}'];
  for (const root of ["/api/action", "/api/3/action"]) {
    const replies = await Promise.all([
      send(`${root}/package_list?limit=1&offset=1`),
      ...bodies.map((body) => send(`${root}/package_list?offset=1`, { method: "POST", body })),
    ]);
    for (const reply of replies) expect(reply.result).toEqual(["contracts"]);
  }
});

test("a package is found by name or id, and its resources by id", async () => {
  expect(await result("status_show")).toMatchObject({ site_url: portal.url });
  expect(await result("package_list")).toEqual(["bare", "contracts", "custom", "linked"]);
  const found = await result("package_show", { id: "contracts" });
  expect(found).toMatchObject({
    id: expect.stringMatching(/^[\da-f-]{36}$/),
    title: "Public contracts",
    license_id: "cc-by",
    author: "Úrad vlády",
    private: false,
    metadata_modified: expect.stringMatching(/T\d\d:\d\d:\d\d\.\d{6}$/),
    tags: [{ name: "tenders" }, { name: "public money" }],
    groups: [{ name: "money" }],
  });
  expect(await result("package_show", { id: found.id })).toEqual(found);
  for (const resource of found.resources) {
    expect(await result("resource_show", { id: resource.id })).toEqual(resource);
    const table = await call("datastore_search", { resource_id: resource.id });
    expect(table.status).toBe(resource.datastore_active ? 200 : 404);
  }
});

test("categories are groups, and the publisher is the organization", async () => {
  expect(await result("group_list", { sort: "name" })).toEqual(["money"]);
  const [group] = await result("group_list", { all_fields: true });
  expect(group).toMatchObject({ title: "Money", package_count: 1 });
  const shown = await result("group_show", { id: group.id, include_datasets: "True" });
  expect(names(shown.packages)).toEqual(["contracts"]);
  const [id] = await result("organization_list");
  expect(await result("organization_show", { id })).toMatchObject({ package_count: 4 });
});

test("a key comes bare in either header, and gives its owner's view", async () => {
  const { key = "" } = await makeCaller("power_user");
  for (const header of ["Authorization", "X-CKAN-API-Key"]) {
    expect(await result("package_show", { id: "draft" }, { [header]: key })).toMatchObject({
      private: true,
    });
    expect(await call("package_list", {}, { [header]: "wrong" })).toMatchObject({
      status: 403,
      error: { __type: "Authorization Error" },
    });
  }
  const headers = { Authorization: key };
  expect((await result("package_search", {}, headers)).count).toBe(4);
  expect((await result("package_search", { include_private: true }, headers)).count).toBe(5);
  const { id, resources } = await result("package_show", { id: "draft" }, headers);
  for (const [action, args] of Object.entries({
    package_show: { id },
    resource_show: { id: resources[0].id },
    datastore_search: { resource_id: resources[0].id },
    group_show: { id: "none" },
  })) {
    expect(await call(action, args)).toMatchObject({
      status: 404,
      error: { __type: "Not Found Error" },
    });
  }
});

test("there is no SQL endpoint", async () => {
  expect(await call("datastore_search_sql")).toMatchObject({ status: 400, success: false });
});

const TABLE = { resource_id: "contracts" };

test.each<[string, string, object]>([
  ["package_show", "id", {}],
  ["package_list", "colour", { colour: "red" }],
  ["package_search", "rows", { rows: -1 }],
  ["package_search", "sort", { sort: "views_recent desc" }],
  ["package_search", "fq", { fq: "extras_theme:a" }],
  ["package_search", "fq", { fq: "metadata_modified:[yesterday TO *]" }],
  ["package_search", "q", { q: "roads~2" }],
  ["package_search", "q", { q: "(a OR" }],
  ["package_search", "facet.field", { "facet.field": ["colour"] }],
  ["datastore_search", "resource_id", {}],
  ["datastore_search", "distinct", { ...TABLE, distinct: true }],
  ["datastore_search", "q", { ...TABLE, q: { town: "a" } }],
  ["datastore_search", "fields", { ...TABLE, fields: "note" }],
  ["datastore_search", "sort", { ...TABLE, sort: "note desc" }],
  ["datastore_search", "sort", { ...TABLE, sort: "town; drop" }],
  ["datastore_search", "filters", { ...TABLE, filters: { note: "a" } }],
  ["datastore_search", "filters", { ...TABLE, filters: { bids: "many" } }],
  ["datastore_search", "filters", { ...TABLE, filters: { bids: { gt: 1 } } }],
  ["datastore_search", "filters", { ...TABLE, filters: "{" }],
])("%s names a bad %s in %j", async (action, argument, args) => {
  expect(await call(action, args)).toMatchObject({
    status: 409,
    success: false,
    error: { __type: "Validation Error", [argument]: [expect.any(String)] },
  });
});

describe("package_search", () => {
  test.each<[object, string]>([
    [{ q: "*:*", start: 1, rows: 2 }, "contracts custom"],
    [{ q: "urad PUBLIC" }, "contracts"],
    [{ q: 'title:"public contr" OR name:lin*' }, "linked"],
    [{ q: "tend* -groups:money" }, "custom"],
    [{ fq: '+tags:"public money" AND res_format:CSV' }, "contracts"],
    [{ fq: "name:bare OR name:custom tags:(tenders OR x)" }, "custom"],
    [{ fq: "metadata_modified:[* TO NOW-1DAY]" }, ""],
    [{ sort: "score desc, name desc", rows: 5000 }, "linked custom contracts bare"],
  ])("%j finds %j", async (args, expected) => {
    const { results } = await result("package_search", { sort: "name asc", ...args });
    expect(names(results).join(" ")).toBe(expected);
  });

  test("a harvester gets what changed since a moment", async () => {
    const { metadata_modified: since } = await result("package_show", { id: "custom" });
    const changed = async (fq: string) => names((await result("package_search", { fq })).results);
    expect(await changed(`metadata_modified:[${since}Z TO *]`)).toEqual(["linked", "custom"]);
    expect(await changed(`metadata_modified:{${since}Z TO *]`)).toEqual(["linked"]);
  });

  test("facets count every match", async () => {
    expect(
      await result("package_search", { rows: 0, "facet.field": '["tags", "groups"]' }),
    ).toMatchObject({
      count: 4,
      results: [],
      facets: { tags: { tenders: 2, "public money": 1 } },
      search_facets: { groups: { items: [{ name: "money", display_name: "Money", count: 1 }] } },
    });
  });
});

describe("datastore_search", () => {
  test("gives typed records with every digit", async () => {
    const response = await fetch(
      `${portal.url}/api/action/datastore_search?resource_id=contracts&limit=99999`,
    );
    const text = await response.text();
    const { fields, records, total, limit } = JSON.parse(text).result;
    expect(fields.map(Object.values).join(" ")).toBe(
      "_id,int town,text amount,numeric bids,int8 signed,date entered,timestamp paid,bool",
    );
    expect(Object.values(records[0])).toEqual([
      1,
      "Košice",
      10.5,
      3,
      "2020-01-31",
      "2020-02-01T08:30:00",
      true,
    ]);
    expect({ total, limit }).toEqual({ total: 3, limit: 32_000 });
    expect(text).toContain('"amount":12345678901234567890.12,');
  });

  test.each<[object, number[], number | undefined]>([
    [{ q: "kosice" }, [1, 3], 2],
    [{ filters: { town: "Košice", bids: [1, 3] } }, [1], 1],
    [{ filters: '{"amount": 12345678901234567890.12}' }, [2], 1],
    [{ filters: { bids: null } }, [3], 1],
    [{ filters: { _id: [2, 4] } }, [2], 1],
    [{ sort: "town desc, amount desc" }, [3, 1, 2], 3],
    [{ sort: ["_id desc"], offset: 1, include_total: false }, [2, 1], undefined],
    [{ limit: 0 }, [], 3],
  ])("%j gives the records %j", async (args, ids, total) => {
    const found = await result("datastore_search", { ...TABLE, fields: "_id", ...args });
    expect([found.records, found.total]).toEqual([ids.map((_id) => ({ _id })), total]);
  });

  test("its links page through the same search", async () => {
    const args = { ...TABLE, filters: { town: "Košice" }, fields: ["amount", "bids"], limit: 1 };
    const { _links } = await result("datastore_search", args);
    expect((await send(_links.next)).result.records).toEqual([{ amount: 99, bids: null }]);
    expect((await send(_links.start)).result.records).toEqual([{ amount: 10.5, bids: 3 }]);
  });
});
