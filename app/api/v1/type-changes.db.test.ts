import { beforeAll, expect, test } from "vitest";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { useDatabase } from "@/test/database";
import { listing, makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { router } from "./_core/router";
import { OPERATIONS } from "./operations";

useDatabase();

const answer = router(OPERATIONS);
let key: string;

async function call(method: string, path: string, body?: object) {
  const init = { method, body: JSON.stringify(body), headers: { authorization: `Bearer ${key}` } };
  return (await answer(new Request(`http://localhost/api/v1/datasets${path}`, init))).json();
}

const valuesOf = async (dataset: string) =>
  (await listing(dataset)).records.flatMap(({ values }) => Object.values(values));

beforeAll(async () => {
  key = await issueKey(await makeUser({ superUser: true }));
});

test("a change of type that loses nothing needs no confirmation, and reads the column one way", async () => {
  const rows = [["1.200"], ["15.000"], ["980"], ["2.500,50"]];
  await makeDataset("fees", { fields: [{ identifier: "sum" }] }, rows);
  await call("PATCH", "/fees/fields/sum", { type: "decimal" });
  expect(await valuesOf("fees")).toEqual(["1200", "15000", "980", "2500.50"]);
});

test("an ambiguous or contradictory column is refused, with the input to mend", async () => {
  const fields = [{ identifier: "sum" }, { identifier: "day" }];
  await makeDataset("open", { fields }, [
    ["1.200", "13/02/2020"],
    ["980", "02/13/2020"],
  ]);
  expect(await call("PATCH", "/open/fields/sum", { type: "decimal" })).toMatchObject({
    status: 422,
    errors: [{ field: "decimal", code: "retype_needs_mark" }],
  });
  expect(await call("PATCH", "/open/fields/day", { type: "date" })).toMatchObject({
    status: 422,
    code: "retype_inexact",
  });
  const emptying = { type: "date", date_order: "mdy", empty_invalid: true };
  await call("PATCH", "/open/fields/day?confirm=true", emptying);
  expect(await valuesOf("open")).toEqual(["1.200", null, "980", "2020-02-13"]);
});

test("one that alters derived values is 409 until it is confirmed, and can be undone", async () => {
  const fields = [{ identifier: "day" }, { identifier: "year", expression: "right(day, 4)" }];
  await makeDataset("days", { fields }, [["15.10.2009"]]);
  const path = "/days/fields/day";
  const refused = await call("PATCH", path, { type: "date" });
  expect(refused).toMatchObject({
    status: 409,
    code: "confirmation_required",
    effects: { losses: { altered: 1, emptied: 0 }, derived: [{ field: "year" }] },
  });
  expect(await call("POST", `${path}/preview`, { type: "date" })).toEqual(refused.effects);
  const confirmed = (fingerprint: string) =>
    call("PATCH", `${path}?confirm=true&fingerprint=${fingerprint}`, { type: "date" });
  expect(await confirmed("other")).toMatchObject({ status: 409, code: "effects_changed" });
  expect(await confirmed(refused.effects.fingerprint)).toMatchObject({ type: "date" });
  expect(await valuesOf("days")).toEqual(["2009-10-15", "0-15"]);

  const { data } = await call("GET", `${path}/type-changes`);
  expect(data).toMatchObject([{ from: "string", to: "date", obstacle: null }]);
  const undo = () => call("POST", `${path}/type-changes/${data[0].id}/undo`);
  expect(await undo()).toMatchObject({ type: "string" });
  expect(await valuesOf("days")).toEqual(["15.10.2009", "2009"]);
  expect(await undo()).toMatchObject({ status: 404, code: "type_change_not_found" });
});

test("a date field does not take the currency format", async () => {
  await makeDataset("dated", { fields: [{ identifier: "day", type: "date" }] });
  expect(await call("PATCH", "/dated/fields/day", { format: "currency" })).toMatchObject({
    status: 422,
    errors: [{ field: "format", code: "format_unsuited" }],
  });
});
