import { beforeAll, expect, test } from "vitest";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { router } from "./_core/router";
import { OPERATIONS } from "./operations";

useDatabase();

const answer = router(OPERATIONS);
let rootKey: string;

async function call(method: string, path: string, body?: object, key = rootKey) {
  const init = { method, body: JSON.stringify(body), headers: { authorization: `Bearer ${key}` } };
  return (await answer(new Request(`http://localhost/api/v1/datasets${path}`, init))).json();
}

beforeAll(async () => {
  rootKey = await issueKey(await makeUser({ superUser: true }));
});

test("a dataset and its fields can be sent back as they were read, or copied", async () => {
  await call("POST", "", {
    identifier: "fees",
    fields: [{ identifier: "town" }, { identifier: "loud", expression: "upper(town)" }],
  });
  const read = await call("GET", "/fees");
  expect(read.title).toEqual({ en: "fees" });
  expect(await call("PATCH", "/fees", read)).toEqual(read);
  for (const field of read.fields) {
    expect(await call("PATCH", `/fees/fields/${field.identifier}`, field)).toEqual(field);
  }
  expect(await call("PATCH", "/fees", { ...read, licence: "CC0" })).toMatchObject({
    licence: "CC0",
  });
  expect(await call("POST", "", { ...read, identifier: "copy" })).toMatchObject({
    identifier: "copy",
    fields: [{ identifier: "town" }, { expression: read.fields[1].expression }],
  });
});

test("a change that would be lost is refused", async () => {
  const read = await call("POST", "", { title: "Kept", fields: [{ title: "Town" }] });
  expect(await call("PATCH", "/kept", { ...read, fields: [] })).toMatchObject({
    status: 422,
    errors: [{ field: "fields", code: "fields_have_own_routes" }],
  });
  expect(await call("PATCH", "/kept", { category: "health" })).toMatchObject({
    status: 400,
    code: "unknown_property",
    detail: expect.stringContaining("category"),
  });
  expect(await call("POST", "", {})).toMatchObject({ errors: [{ code: "value_required" }] });
});

test("null empties a property", async () => {
  const filled = { description: { en: "a", sk: "b" }, provider: "c", keywords: ["d"] };
  await call("POST", "", { title: "Filled", ...filled, licence: null });
  const emptied = { description: null, provider: null, keywords: null };
  const { description, provider, keywords } = await call("PATCH", "/filled", emptied);
  expect([description, provider, keywords]).toEqual([{}, null, []]);
});

test("a record that is sent back needs rights only for what has changed", async () => {
  await makeDataset("towns", { fields: [{ identifier: "name" }] }, [["Nitra"]]);
  const key = await issueKey(await makeUser({ rights: ["edit_record"] }));
  const read = await call("GET", "/towns/records/1", undefined, key);
  const send = (changes: object) => call("PATCH", "/towns/records/1", { ...read, ...changes }, key);
  expect(await send({ name: "Žilina" })).toMatchObject({ name: "Žilina" });
  expect(await send({ _status: "suspended" })).toMatchObject({ status: 403 });
});
