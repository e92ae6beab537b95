import { beforeAll, expect, test } from "vitest";
import { makeDataset } from "@/test/datasets";
import { useServedPortal } from "@/test/served-portal";

const portal = useServedPortal();

beforeAll(() => makeDataset("towns", { fields: [{ identifier: "name" }] }, [["Nitra"]]));

/** These differ from one reply to the next, or with the way that the body is sent. */
const VARYING = /^(date|x-request-id|vary|connection|keep-alive|content-length|transfer-encoding)$/;

async function ask(method: string, path: string, headers: Record<string, string>) {
  const response = await fetch(`${portal.url}/api/v1${path}`, { method, headers });
  await response.arrayBuffer();
  return {
    status: response.status,
    headers: [...response.headers].filter(([name]) => !VARYING.test(name)),
  };
}

// The mount takes only GET, so HEAD shows what Next.js answers. The ETag is a hash of the body.
test.each([
  ["/datasets/towns/records", {}, 200],
  ["/search?q=nitra", {}, 200],
  ["/search?q=nitra", { "if-none-match": "*" }, 304],
  ["/search?q=nitra", { authorization: "Bearer wrong" }, 401],
  ["/datasets/nothing/records", {}, 404],
])("%s with %j is answered %i, as through Next.js", async (path, headers, status) => {
  const mounted = await ask("GET", path, headers);
  expect(mounted.status).toBe(status);
  expect(mounted).toEqual(await ask("HEAD", path, headers));
});
