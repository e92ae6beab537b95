import { expect, test } from "vitest";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { useDatabase } from "@/test/database";
import { undocumented } from "@/test/openapi";
import { ended, firms, HEADER, rowsOf, usePublisher } from "@/test/sources";
import { router } from "./_core/router";
import { OPERATIONS } from "./operations";

useDatabase();
const { server, serves, register } = usePublisher();

test("a program sets up a source, sees why an edition is held, and answers", async () => {
  const headers = { authorization: `Bearer ${await issueKey(await register("firms"))}` };
  async function call(method: string, rest = "", body?: object) {
    const path = `/api/v1/datasets/firms/source${rest}`;
    const init = { method, headers, body: JSON.stringify(body) };
    const response = await router(OPERATIONS)(new Request(`http://localhost${path}`, init));
    const text = await response.text();
    const pattern = path.replace("firms", "{dataset}").replace(/held\/[^/]+/, "held/{held}");
    expect(undocumented(`${method} ${pattern}`, response, text)).toBeUndefined();
    return { ...JSON.parse(text || "{}"), status: response.status };
  }
  async function heldAfter(last: number) {
    serves(HEADER + firms(1, last));
    expect((await call("POST", "/run")).status).toBe(202);
    await ended("firms");
    return (await call("GET")).held;
  }

  expect((await call("DELETE")).status).toBe(204);
  expect(await call("GET")).toMatchObject({ status: 404, code: "source_not_found" });
  expect(await call("PATCH", "", {})).toMatchObject({ status: 422, errors: [{ field: "url" }] });
  const url = `${server().origin}/firms.csv`;
  await call("PATCH", "", { url, hour: 7, suspend_missing: true });
  const saved = await call("PATCH", "", { schedule: "daily" });
  expect(saved).toMatchObject({ url, schedule: "daily", hour: 7, suspend_missing: true });

  const first = await heldAfter(4);
  expect(first.reasons).toEqual([
    {
      code: "edition_many_missing",
      detail: "The file lacks 6 of 10 records, far more than usual.",
    },
  ]);
  expect(first.comparison).toMatchObject({ unchanged: 4, suspended: 6 });
  expect(await call("POST", `/held/${first.id}/drop`)).toMatchObject({ held: null, dropped: true });
  const second = await heldAfter(5);
  for (const id of [first.id, "nonsense"]) {
    expect(await call("POST", `/held/${id}/accept`)).toMatchObject({
      status: 409,
      code: "edition_not_held",
    });
  }
  expect((await call("POST", `/held/${second.id}/accept`)).status).toBe(202);
  await ended("firms");
  expect(await call("GET")).toMatchObject({ held: null, import_id: expect.any(Number) });
  expect(await rowsOf("firms")).toBe(firms(1, 5));
});
