import { expect, test } from "./support/test";
import { createUser } from "./support/users";

test("a script creates, corrects, deletes and destroys a record", async ({ portal, request }) => {
  await portal.load("scripted", "name,amount\nfirst,1.5\n");
  const { key, login } = await createUser(portal, { superUser: true });
  const headers = { Authorization: `Bearer ${key}` };
  const records = "/api/v1/datasets/scripted/records";
  const record = `${records}/2`;
  const patch = (data: object | string, etag = "*") =>
    request.patch(record, { data, headers: { ...headers, "If-Match": etag } });
  const refusal = async (reply: ReturnType<typeof patch>) => (await reply).json();

  const data = '{"name": "Nitra", "amount": 12345678901234567890.120}';
  const created = await request.post(records, { headers, data });
  expect([created.status(), created.headers().location]).toEqual([201, record]);
  expect(await created.text()).toContain('"amount":12345678901234567890.120,"_status":"new"');
  const { etag } = created.headers();
  expect((await patch(await created.text(), etag)).headers().etag).toBe(etag);

  expect((await patch({ _status: "published" }, etag)).status()).toBe(200);
  expect(await refusal(patch({ name: "Late" }, etag))).toMatchObject({
    status: 409,
    code: "record_changed",
  });
  expect(await refusal(patch({ _status: "new" }))).toMatchObject({
    status: 409,
    code: "transition_not_allowed",
  });
  expect(await refusal(patch({ amount: "much", name: "Lost" }))).toMatchObject({
    status: 422,
    errors: [{ field: "amount", code: "value_not_number" }],
  });
  await patch({ name: null, _locked: true });

  const history = async (options = {}) =>
    (await (await request.get(`${record}/history`, options)).json()).data;
  expect((await history({ headers })).at(-1)).toMatchObject({
    event: "changed",
    user: { name: login },
    changes: [
      { field: "_locked", old: false, new: true },
      { field: "name", old: "Nitra", new: null },
    ],
  });
  const at = expect.any(String);
  expect(await history()).toEqual([
    { event: "published", at, changes: [] },
    { event: "corrected", at, changes: [] },
  ]);

  expect((await request.delete(record, { headers })).status()).toBe(204);
  expect((await (await request.get(record, { headers })).json())._status).toBe("deleted");
  expect((await request.get(`${record}/history`)).status()).toBe(404);
  expect((await request.delete(`${record}?destroy=true`, { headers })).status()).toBe(204);
  expect((await request.get(record, { headers })).status()).toBe(404);
});
