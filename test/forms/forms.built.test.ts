// Finds every server action, and tries each that edits with stale forms and each that creates twice.
import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { POSTED, postedValues, withResolvedConflicts } from "@/app/_actions/posted";
import { db } from "@/db/connection";
import { actorOfKey } from "@/lib/accounts/actors";
import { VISITOR } from "@/lib/model/access/actor";
import { type Serving, serve } from "../portal";
import { type Caller, makeCaller } from "../rights/callers";
import { builtActions } from "../rights/discover";
import { useServedPortal } from "../served-portal";
import { atOnce } from "./at-once";
import { type Client, call, type OpenForm, openForm, type Sent, type Typed } from "./client";
import { actionsOfForms, declaredKinds } from "./discover";
import { COMMAND_FORMS, CREATES, EDITS, type Edit, TICKS } from "./rows";

const portal = useServedPortal();
let otherServer: Serving;
beforeAll(async () => {
  otherServer = await serve({ DATACAMP_RATE_LIMIT: "0" });
});
afterAll(() => otherServer?.stop());

async function superUser() {
  const caller = await makeCaller("super_user");
  const actor = (await actorOfKey(String(caller.key))) ?? VISITOR;
  return { actor, client: { ...caller, url: portal.url } };
}

const onOtherServer = (caller: Caller): Client => ({ ...caller, url: otherServer.url });
const kinds = declaredKinds();
const ofKinds = (...wanted: string[]) =>
  [...kinds].flatMap(([name, kind]) => (wanted.includes(kind) ? name : [])).sort();

test("every server action says what it is", () => {
  expect([...kinds.keys()].sort()).toEqual(
    builtActions()
      .map(({ name }) => name)
      .sort(),
  );
});

test("every action that edits or creates has a row", () => {
  expect(Object.keys({ ...EDITS, ...TICKS }).sort()).toEqual(ofKinds("edits", "editsOrCreates"));
  expect(Object.keys(CREATES).sort()).toEqual(ofKinds("creates", "editsOrCreates"));
});

test("no form sends to a mere command without a reason", () => {
  const unprotected = actionsOfForms().filter(
    (name) => (kinds.get(name) ?? "command") === "command",
  );
  expect(unprotected.sort()).toEqual(Object.keys(COMMAND_FORMS).sort());
});

/** A form in a dialog, which only a browser with JavaScript has. */
function dialogForm(
  client: Client,
  name: string,
  shown: unknown,
  start = shown,
  theirs = {},
): OpenForm {
  function values(typed: Typed = {}) {
    const data = new FormData();
    data.set(POSTED.defaults, JSON.stringify(start));
    for (const [control, value] of Object.entries(typed)) data.set(control, String(value));
    return postedValues(data);
  }
  async function send(typed?: Typed, button?: string): Promise<Sent> {
    const from = button ? withResolvedConflicts(shown, JSON.stringify(theirs)) : shown;
    const { result } = await call(client, name, values(typed), { shown: from });
    if (result?.ok !== false) return {};
    const found = Object.fromEntries(
      (result.conflicts ?? []).map(({ path, theirs }) => [path, theirs]),
    );
    const form = dialogForm(client, name, shown, values(typed), found);
    return { refusal: `${result.message} ${Object.values(found)}`, form };
  }
  return { values, send };
}

async function open(
  client: Client,
  name: string,
  { form, control }: Pick<Edit, "form" | "control">,
) {
  return typeof form === "string"
    ? openForm(client, form, control)
    : dialogForm(client, name, await form());
}

describe("a create", () => {
  test.each(Object.entries(CREATES))("%s stores once", async (name, prepare) => {
    const { actor, client: signedIn } = await superUser();
    const { input, second = input, count, byVisitor } = await prepare(actor);
    const client = byVisitor ? { url: portal.url } : signedIn;
    const stored = async () => Number((await db().$client.unsafe(count).values())[0]?.[0]);
    const before = await stored();
    const submission = { key: randomUUID() };
    const send = (to: Client) => () => call(to, name, input, submission);

    const [first, twin] = await atOnce(send(client), send(onOtherServer(client)));
    expect(first?.redirect !== undefined || first?.result).toSatisfy(
      (done) => done === true || done.ok,
    );
    expect([twin, await send(client)()]).toEqual([first, first]);
    expect(first?.signsIn).toBe(Boolean(byVisitor));
    expect(await stored()).toBe(before + 1);

    if (!second) return;
    await call(client, name, second, { key: randomUUID() });
    expect(await stored()).toBe(before + 2);
  });
});

describe("a stale form", () => {
  test.each(Object.entries(EDITS))(
    "%s undoes nothing, and shows a conflict",
    async (name, prepare) => {
      const { actor, client } = await superUser();
      const row = await prepare(actor);
      const { control, values, other = {}, confirm } = row;
      const [here, there] = [
        await open(client, name, row),
        await open(onOtherServer(client), name, row),
      ];
      const stored = async () => (await open(client, name, row)).values();
      const typing = (value = "") => ({ [control]: value, ...confirm });
      const expected = (value = "") => here.values({ ...other, [control]: value });
      expect((await here.send({ ...other, ...confirm })).refusal).toBeUndefined();

      const sent = await atOnce(
        () => here.send(typing(values[0])),
        () => there.send(typing(values[1])),
      );
      const refused = sent.filter(({ refusal }) => refusal);
      expect(refused.map(({ refusal }) => refusal)).toEqual([
        expect.stringContaining("somebody else changed a value"),
      ]);
      const [lost, won] = sent[0]?.refusal ? values : values.toReversed();
      expect(await stored()).toEqual(expected(won));
      expect(refused[0]?.refusal).toContain(won);
      expect(refused[0]?.form?.values()).toEqual(here.values({ [control]: String(lost) }));

      if (!row.own) {
        const stranger = { ...(await makeCaller("user")), url: portal.url };
        const { result } = await call(stranger, name, here.values(typing(lost)), {
          shown: here.values(),
        });
        expect(result, "a conflict must tell a stranger nothing").toMatchObject({
          kind: expect.stringMatching(/forbidden|not_found/),
        });
      }

      const again = await refused[0]?.form?.send(confirm);
      expect(again?.refusal).toContain(won);
      expect((await again?.form?.send(confirm, "Save mine anyway"))?.refusal).toBeUndefined();
      expect(await stored()).toEqual(expected(lost));
    },
  );

  test.each(Object.entries(TICKS))("%s merges box by box", async (name, prepare) => {
    const { actor, client } = await superUser();
    const row = await prepare(actor);
    const [here, there] = [
      await open(client, name, row),
      await open(onOtherServer(client), name, row),
    ];
    const sent = await atOnce(
      () => here.send(row.mine),
      () => there.send(row.other),
    );
    expect(sent.map(({ refusal }) => refusal)).toEqual([undefined, undefined]);
    // Whichever came second above, this one is stale for certain.
    await here.send(row.mine);
    const sorted = (values: object) =>
      JSON.stringify(values, (_, each) => (Array.isArray(each) ? each.toSorted() : each));
    expect(sorted((await open(client, name, row)).values())).toEqual(sorted(here.values(row.both)));
  });
});
