// Every address in this file is that of a server which the file itself starts on loopback.
import type { RequestListener } from "node:http";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { firstBytes } from "@/lib/import/input-file";
import { type FileServer, startFileServer } from "@/test/file-server";
import { type FetchOptions, withFetched } from "./fetch";

let allowed: FileServer;
let second: FileServer;
let forbidden: FileServer;
beforeAll(async () => {
  [allowed, second, forbidden] = [
    await startFileServer(),
    await startFileServer(),
    await startFileServer(),
  ];
  process.env.DATACAMP_SOURCE_HOSTS = `${allowed.host}, localhost:${second.port}`;
});
afterAll(() => {
  for (const server of [allowed, second, forbidden]) server.close();
  delete process.env.DATACAMP_SOURCE_HOSTS;
});

function get(url: string, options: FetchOptions = {}) {
  return withFetched(url, options, async (fetched) =>
    fetched ? String(await firstBytes(fetched.file, 100)) : "not modified",
  ).catch((error) => {
    expect(JSON.stringify([error.message, error])).not.toContain("s3cret");
    return error.code;
  });
}

function answered(answer: RequestListener, options?: FetchOptions) {
  allowed.answer = answer;
  return get(`http://me:s3cret%40@${allowed.host}/s3cret/file.csv?token=s3cret`, options);
}

const redirect =
  (to: string): RequestListener =>
  (request, response) =>
    request.url === "/last"
      ? response.end("here")
      : response.writeHead(302, { location: to }).end();

test("a server that is not allowed sees no connection, by address, by name or by redirect", async () => {
  for (const host of ["127.0.0.1", "localhost", "127.1", "[::ffff:127.0.0.1]"]) {
    const url = `http://${host}:${forbidden.port}/s3cret`;
    expect(await get(url), host).toBe("source_address_refused");
    expect(await get(url.replace("http", "https")), host).toBe("source_address_refused");
    expect(await answered(redirect(url)), host).toBe("source_address_refused");
  }
  expect(await get(`ftp://${forbidden.host}/s3cret`)).toBe("source_url_invalid");
  expect(await get("s3cret")).toBe("source_url_invalid");
  expect(await answered(redirect(`ftp://${forbidden.host}`))).toBe("source_redirect_invalid");
  expect(forbidden.connections).toBe(0);
});

test("redirects are bounded, and a password stays with its origin", async () => {
  expect(await answered(redirect(`http://${allowed.host}/last`))).toBe("here");
  expect(allowed.requests.at(-1)?.headers.authorization).toBe(`Basic ${btoa("me:s3cret@")}`);
  second.answer = redirect("/last");
  expect(await answered(redirect(`http://localhost:${second.port}/`))).toBe("here");
  expect(second.requests.map(({ headers }) => headers.authorization)).toEqual([
    undefined,
    undefined,
  ]);
  allowed.requests.length = 0;
  expect(await answered(redirect("/again"))).toBe("source_redirects");
  expect(allowed.requests).toHaveLength(6);
});

test("only a whole file within the limits is taken", async () => {
  const packed = { "content-encoding": "gzip" };
  const sends =
    (status: number, body: string | Buffer = "", headers = {}): RequestListener =>
    (_, response) =>
      response.writeHead(status, headers).end(body);
  const small = { limits: { bytes: 1000 } };
  const large = "x".repeat(1001);
  expect(await answered(sends(200, gzipSync("a,b"), packed), small)).toBe("a,b");
  expect(await answered(sends(200, gzipSync(large), packed), small)).toBe("file_too_large");
  expect(await answered(sends(200, large), small)).toBe("file_too_large");
  expect(await answered(sends(200, gzipSync(large).subarray(0, 20), packed))).toBe(
    "source_unreachable",
  );
  allowed.answer = sends(200, "a,b", { etag: '"1"' });
  const known = await withFetched(`http://${allowed.host}/same`, {}, async (fetched) => fetched);
  allowed.answer = sends(304);
  expect(await get(`http://${allowed.host}/same`, { known })).toBe("not modified");
  expect(await answered(sends(304), { known })).toBe("source_status");
  for (const status of [304, 206, 404, 503]) {
    expect(await answered(sends(status))).toBe("source_status");
  }
  const cut: RequestListener = (_, response) => response.write("a,b\n", () => response.destroy());
  expect(await answered(cut)).toBe("source_unreachable");

  const impatient = { limits: { idleMilliseconds: 100 } };
  expect(await answered(() => {}, impatient)).toBe("source_silent");
  expect(await answered((_, response) => response.write("a"), impatient)).toBe("source_silent");
  const endless: RequestListener = ({ socket }) => socket.write("HTTP/1.0 200 OK\r\n\r\na,b\n");
  expect(await answered(endless, { limits: { totalMilliseconds: 200 } })).toBe("source_too_slow");
});
