import { expect, test } from "vitest";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { fileInMemory } from "@/lib/import/input-file";
import { importFile } from "@/lib/import/run/import-file";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { undocumented } from "@/test/openapi";
import { makeUser } from "@/test/users";
import { router } from "./_core/router";
import { OPERATIONS } from "./operations";

useDatabase();

const answer = router(OPERATIONS);

async function writerFor(actor: Actor) {
  const headers = { authorization: `Bearer ${await issueKey(actor)}` };
  return async (method: string, path: string, body: object) => {
    const route = `/api/v1/datasets/firms/records${path}`;
    const init = { method, headers, body: JSON.stringify(body) };
    const response = await answer(new Request(`http://localhost${route}`, init));
    const text = await response.text();
    expect([
      response.ok,
      undocumented(
        `${method} /api/v1/datasets/{dataset}/records${path && "/{id}"}`,
        response,
        text,
      ),
    ]).toEqual([true, undefined]);
    return JSON.parse(text);
  };
}

test("the API stores a record with a key that exists, and warns of one that the caller sees", async () => {
  const file = fileInMemory("firms.csv", "code,name\nK-1,Alfa\nK-2,Beta\n");
  await importFile(OPERATOR, file, { dataset: "firms", key: ["code"], publish: true });
  const write = await writerFor(await makeUser({ roles: ["data_editor"] }));
  const twin = await write("POST", "", { code: "K-1" });
  expect(twin).toMatchObject({ _record_id: 3, _warnings: [{ code: "key_shared", record_id: 1 }] });
  expect((await write("PATCH", "/3", { ...twin, code: "K-2" }))._warnings).toMatchObject([
    { record_id: 2 },
  ]);
  expect(await write("PATCH", "/3", { code: "K-3" })).not.toHaveProperty("_warnings");

  const blind = await writerFor(await makeUser({ rights: ["create_record"] }));
  expect(await blind("POST", "", { code: "K-3" })).not.toHaveProperty("_warnings");
});
