import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/connection";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { makeDataset } from "@/test/datasets";
import { makeCaller } from "@/test/rights/callers";
import { useServedPortal } from "@/test/served-portal";

const portal = useServedPortal();
const SECRET_FIELDS = ["a", "b", "c", "d", "e", "f", "g", "h"];
const SOON = { timeout: 15_000 };
let cookie = "";

beforeAll(async () => {
  const fields = ["town", ...SECRET_FIELDS].map((identifier) => ({ identifier }));
  await makeDataset("towns", { fields }, [["Nitra", ...SECRET_FIELDS]]);
  cookie = (await makeCaller("user")).cookie ?? "";
});

/** What a browser without JavaScript gets. */
async function open(path: string, init: RequestInit = {}) {
  const response = await fetch(portal.url + path, {
    ...init,
    headers: { cookie, ...init.headers },
  });
  const body = await response.text();
  const html = body.replace(/<script.*?<\/script>/gs, "");
  return {
    status: response.status,
    headers: response.headers,
    body,
    html,
    language: /<html[^>]* lang="(\w+)"/.exec(html)?.[1],
    title: /<title>(.*?)<\/title>/.exec(html)?.[1],
    heading: /<h1[^>]*>(.*?)<\/h1>/.exec(html)?.[1],
    hasFrame: html.includes("<footer"),
  };
}

const post = () => ({ method: "POST", body: new URLSearchParams({ name: "x" }) });

async function withoutTable<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  const client = db().$client;
  await client`alter table ${client(name)} rename to away`;
  try {
    return await work();
  } finally {
    await client`alter table away rename to ${client(name)}`;
  }
}

/** Hides a field each time that a read waits for the table, so that the read's view is out of date. */
async function overtake<Result>(times: number, ask: () => Promise<Result>): Promise<Result> {
  const client = db().$client;
  const waiters = (count: number) =>
    vi.waitFor(async () => {
      const waiting = await client`select from pg_locks
        where not granted and relation = 'datastore.ds_towns'::regclass`;
      expect(waiting.length).toBeGreaterThanOrEqual(count);
    }, SOON);
  await client`update fields set hidden = false`;
  const [holder, next] = [await client.reserve(), await client.reserve()];
  onTestFinished(async () => {
    await Promise.all([holder`rollback`, next`rollback`]);
    holder.release();
    next.release();
  });
  const lock = (on: typeof holder) => on`begin; lock datastore.ds_towns`.simple().execute();
  await lock(holder);
  const reply = ask();
  for (let round = 0; round < times; round++) {
    const [current, following] = round % 2 ? [next, holder] : [holder, next];
    await waiters(1);
    // The next lock queues behind the read, and so comes before the read's next try.
    const queued = round + 1 < times ? lock(following) : undefined;
    if (queued) await waiters(2);
    await current`update fields set hidden = true where identifier = ${SECRET_FIELDS[round]}`;
    await current`commit`;
    await queued;
  }
  return reply;
}

test.each(["en", "sk"] as const)("403, 404 and 500 are whole pages in %s", async (language) => {
  const { frame, account } = MESSAGES[language];
  const whole = (status: number, title: string) => ({
    status,
    language,
    title,
    heading: title,
    hasFrame: true,
  });
  const forbidden = whole(403, account.forbidden.title);
  expect(await open(`/${language}/admin/users`)).toMatchObject(forbidden);
  expect(await open(`/${language}/admin/users`, post())).toMatchObject(forbidden);
  for (const path of ["/nothing", "/datasets/nothing"]) {
    expect(await open(`/${language}${path}`)).toMatchObject(whole(404, frame.notFound.title));
  }
  await withoutTable("datasets", async () => {
    for (const path of ["", "?x=1", "/datasets/towns"]) {
      expect(await open(`/${language}${path}`)).toMatchObject(whole(500, frame.error.title));
    }
  });
});

test("a 500 is a plain page when the frame fails too, and warns whoever sent a form", async () => {
  const { error, unavailable } = MESSAGES.sk.frame;
  const plain = { status: 500, language: "sk", heading: error.title, hasFrame: false };
  const read = await withoutTable("information_pages", () => open("/sk/datasets"));
  expect(read).toMatchObject(plain);
  expect(read.html).not.toContain(unavailable.posted);
  const sent = await withoutTable("datasets", () => open("/sk/datasets", post()));
  expect(sent).toMatchObject(plain);
  expect(sent.html).toContain(unavailable.posted);
});

test("a client cannot ask for an error page, and HEAD gets the status alone", async () => {
  const headers = { "x-datacamp-error-page": "403" };
  expect((await open("/en/datasets", { headers })).status).toBe(200);
  expect(await open("/en/admin/users", { method: "HEAD" })).toMatchObject({
    status: 403,
    body: "",
  });
});

test("a page's error is logged as JSON with its request, and without the query's parameters", async () => {
  const { headers } = await withoutTable("datasets", () => open("/en/datasets/hush_hush"));
  await vi.waitFor(() => {
    const lines = portal.log().trim().split("\n");
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({
        level: "error",
        request: headers.get("x-request-id"),
        err: expect.objectContaining({ code: "42P01" }),
      }),
    );
  }, SOON);
  expect(portal.log().replaceAll("/en/datasets/hush_hush", "")).not.toContain("hush_hush");
});

test.each([
  ["a browser", {}],
  ["the router of a loaded page", { rsc: "1" }],
])("a page that a change of fields overtook is made again for %s", async (_, headers) => {
  const logged = portal.log().length;
  const page = await overtake(2, () => open("/en/datasets/towns?_rsc", { headers }));
  expect([page.status, page.body.includes("Nitra")]).toEqual([200, true]);
  expect(portal.log().slice(logged)).toBe("");
});

test("a read that is overtaken four times gets 503, and a form is not sent twice", async () => {
  expect((await overtake(4, () => open("/en/datasets/towns"))).status).toBe(503);
  const sent = await overtake(1, () => open("/en/datasets/towns", post()));
  expect(sent.status).toBe(503);
  expect(sent.html).toContain(MESSAGES.en.frame.unavailable.posted);
});

test("without its database the site answers 503 with a whole page", async () => {
  await portal.stopDatabase();
  const page = await open("/sk/datasets/towns");
  const heading = MESSAGES.sk.frame.unavailable.title;
  expect(page).toMatchObject({ status: 503, language: "sk", heading });
  expect(page.headers.get("retry-after")).toBe("10");
});
