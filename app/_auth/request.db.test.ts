import { expect, test } from "vitest";
import { VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeCaller } from "@/test/rights/callers";
import { actorOfRequest } from "./request";

useDatabase();

function ask(method: string, headers: Record<string, string>) {
  const own = { host: "data.example.org", ...headers };
  return actorOfRequest(new Request("http://localhost/api/upload", { method, headers: own }));
}

test("a cookie counts for a write only when the write comes from this site", async () => {
  const { cookie = "" } = await makeCaller("super_user");
  const signedIn = { superUser: true };
  expect(await ask("GET", { cookie, "sec-fetch-site": "cross-site" })).toMatchObject(signedIn);
  expect(await ask("POST", { cookie, "sec-fetch-site": "same-origin" })).toMatchObject(signedIn);
  expect(await ask("POST", { cookie, origin: "http://data.example.org" })).toMatchObject(signedIn);

  const foreign: Record<string, string>[] = [
    {},
    { origin: "null" },
    { origin: "http://other.example" },
    { origin: "http://data.example.org:8080" },
    { "sec-fetch-site": "same-site" },
  ];
  for (const headers of foreign) {
    await expect(ask("DELETE", { cookie, ...headers })).rejects.toThrow("foreign_origin");
  }
});

test("a damaged cookie, or a key in its place, is a visitor", async () => {
  const { cookie = "", key } = await makeCaller("super_user");
  expect(await ask("GET", { cookie: cookie.slice(0, -9) })).toBe(VISITOR);
  expect(await ask("GET", { cookie: "a=b", authorization: `Bearer ${key}` })).toBe(VISITOR);
});
