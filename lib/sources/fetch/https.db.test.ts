// Every address in this file is that of a server which the file itself starts on loopback.
import type { RequestListener } from "node:http";
import { eq, sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { db } from "@/db/connection";
import { sources } from "@/db/schema/sources";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR } from "@/lib/model/access/actor";
import { type Certificate, makeCertificate, trust } from "@/test/certificates";
import { useDatabase } from "@/test/database";
import { startFileServer } from "@/test/file-server";
import { ended, firms, HEADER, REGISTER, rowsOf, run, usePublisher } from "@/test/sources";
import { startDueSources } from "../start";

useDatabase();
const { certificate, server, serves, subscribe, register, offer } = usePublisher();

const LOGIN = `Basic ${Buffer.from("me:pä:ss@word").toString("base64")}`;
const withLogin = (password: string) =>
  `https://me:${encodeURIComponent(password)}@${server().host}/latest`;

async function anotherServer(answer: RequestListener, own: Certificate) {
  const other = await startFileServer(answer, own);
  process.env.DATACAMP_SOURCE_HOSTS += `, localhost:${other.port}`;
  onTestFinished(other.close);
  return { requests: other.requests, origin: `https://localhost:${other.port}` };
}

test("a file behind a password and a redirect is fetched once for each ETag", async () => {
  let last = 11;
  const statuses: number[] = [];
  server().answer = ({ url, headers }, response) => {
    const etag = `"${last}"`;
    if (headers.authorization !== LOGIN) response.writeHead(401).end();
    else if (url === "/latest") response.writeHead(302, { location: "/firms.csv" }).end();
    else if (headers["if-none-match"] === etag) response.writeHead(304, { etag }).end();
    else response.setHeader("etag", etag).end(HEADER + firms(1, last));
    statuses.push(response.statusCode);
  };
  const owner = await register("guarded", REGISTER, { url: withLogin("wrong") });
  expect((await run("guarded")).failure?.problem.params).toMatchObject({ status: "401" });
  await subscribe(owner, "guarded", { url: withLogin("pä:ss@word") });
  const { batchId } = await run("guarded");
  expect(await run("guarded")).toMatchObject({ batchId, failure: null });
  last = 12;
  await run("guarded");
  expect(statuses).toEqual([401, 302, 200, 302, 304, 302, 200]);
  expect(await rowsOf("guarded")).toBe(firms(1, 12));
});

/** As a web server answers for a static file. */
function dated(day: string, last: number): RequestListener {
  const modified = new Date(day).toUTCString();
  return ({ headers }, response) => {
    response.setHeader("last-modified", modified);
    if (Date.parse(headers["if-modified-since"] ?? "") >= Date.parse(day)) {
      response.writeHead(304).end();
    } else response.end(HEADER + firms(1, last));
  };
}

test("validators count only for the address that gave them", async () => {
  await register("moved");
  function redirectsTo(location: string, file: RequestListener) {
    server().answer = (request, response) =>
      request.url === location
        ? file(request, response)
        : response.writeHead(302, { location }).end();
  }
  redirectsTo("/a.csv", dated("2025-06-01", 11));
  await run("moved");
  redirectsTo("/b.csv", dated("2025-01-01", 12));
  await run("moved");
  expect(await rowsOf("moved")).toBe(firms(1, 12));
  await run("moved");
  const asked = server().requests.slice(-4);
  expect(asked.map(({ headers }) => headers["if-modified-since"])).toEqual([
    ...[undefined, undefined, undefined],
    "Wed, 01 Jan 2025 00:00:00 GMT",
  ]);
});

test("a file that was replaced by one with an older date is read", async () => {
  await register("replaced");
  server().answer = dated("2025-06-01", 11);
  await run("replaced");
  server().answer = dated("2025-01-01", 12);
  await run("replaced");
  expect(await rowsOf("replaced")).toBe(firms(1, 12));
});

test("a share link gets its cookies back, for that fetch alone", async () => {
  await register("shared");
  const cookies = [
    "auth=1; Path=/; Secure; HttpOnly",
    "elsewhere=1; Path=/other",
    "old=1; Max-Age=0",
  ];
  server().answer = ({ url, headers }, response) => {
    if (url === "/latest") response.writeHead(302, { location: "/f", "set-cookie": cookies }).end();
    else if (headers.cookie === "auth=1") response.end(HEADER + firms(1, 11));
    else response.writeHead(403).end();
  };
  expect(await offer("shared")).toEqual([]);
  expect(await rowsOf("shared")).toBe(firms(1, 11));
  await run("shared");
  expect(server().requests.at(-2)?.headers.cookie).toBeUndefined();
});

test("another origin gets neither password nor cookie, and the first has both again", async () => {
  const back = { location: `${server().origin}/back`, "set-cookie": "x=1; Domain=127.0.0.1" };
  const other = await anotherServer(
    (_, response) => response.writeHead(302, back).end(),
    certificate,
  );
  server().answer = ({ url }, response) => {
    if (url === "/back") response.end(REGISTER);
    else response.writeHead(302, { location: other.origin, "set-cookie": "auth=1" }).end();
  };
  await register("roundabout", REGISTER, { url: withLogin("pä:ss@word") });
  expect(await offer("roundabout")).toEqual([]);
  const sent = [...other.requests, ...server().requests.slice(-1)];
  expect(sent.map(({ headers }) => [headers.authorization, headers.cookie])).toEqual([
    [undefined, undefined],
    [LOGIN, "auth=1"],
  ]);
});

test("a certificate that is not trusted, or is for another name, gets no request", async () => {
  const misnamed = makeCertificate("DNS:files.example");
  onTestFinished(trust(misnamed));
  const owner = await register("untrusted");
  for (const [own, reason] of [
    [makeCertificate(), "DEPTH_ZERO_SELF_SIGNED_CERT"],
    [misnamed, "ERR_TLS_CERT_ALTNAME_INVALID"],
  ] as const) {
    const other = await anotherServer((_, response) => response.end(REGISTER), own);
    await subscribe(owner, "untrusted", { url: other.origin });
    expect((await run("untrusted")).failure?.problem.params).toMatchObject({ reason });
    expect(other.requests).toEqual([]);
  }
});

test("a server that is down is asked again after an hour, three times", async () => {
  await register("down");
  const isSource = eq(sources.datasetId, (await getView(OPERATOR, "down")).dataset.id);
  const [HOUR, { signal }] = [3_600_000, new AbortController()];
  // The schedule is then a fortnight away, whatever today is.
  const dayOfMonth = ((new Date().getUTCDate() + 13) % 28) + 1;
  await db().update(sources).set({ dayOfMonth }).where(isSource);
  async function hoursUntilNextAfterDueRun() {
    await db().update(sources).set({ nextRunAt: sql`now()` }).where(isSource);
    await startDueSources.run(signal);
    return Math.round((Number((await ended("down")).nextRunAt) - Date.now()) / HOUR);
  }
  server().answer = (_, response) => response.writeHead(503).end();
  for (const _ of [1, 2, 3]) expect(await hoursUntilNextAfterDueRun()).toBe(1);
  const asked = server().requests.length;
  await startDueSources.run(signal);
  await ended("down");
  expect(server().requests).toHaveLength(asked);
  expect(await hoursUntilNextAfterDueRun()).toBeGreaterThan(24);

  serves(HEADER + firms(1, 11));
  expect(await hoursUntilNextAfterDueRun()).toBeGreaterThan(24);
  expect(await rowsOf("down")).toBe(firms(1, 11));
  server().answer = (_, response) => response.writeHead(429).end();
  expect(await hoursUntilNextAfterDueRun()).toBe(1);
  server().answer = (_, response) => response.writeHead(404).end();
  expect(await hoursUntilNextAfterDueRun()).toBeGreaterThan(24);
});
