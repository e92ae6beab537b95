import { expect, test } from "vitest";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { destroyRecord } from "@/lib/records/write/destroy";
import { editRecord } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { addRows, makeDataset } from "@/test/datasets";
import { dateBins, evenBins, growingBins } from "./bins";
import { profileFields } from "./compute";
import { readProfiles } from "./read";

useDatabase();

const compute = () => profileFields.run(new AbortController().signal);

async function profiles(dataset: string, actor: Actor = VISITOR) {
  const view = await getView(actor, dataset);
  const stored = await readProfiles(view);
  return Object.fromEntries(
    view.fields.flatMap(({ id, identifier }) => {
      const profile = stored.get(id);
      return profile ? [[identifier, profile] as const] : [];
    }),
  );
}

test("a profile tells of the published records only", async () => {
  const fields = [
    { identifier: "town" },
    { identifier: "amount", type: "decimal" },
    { identifier: "at", type: "datetime" },
    { identifier: "size", type: "integer" },
    { identifier: "unused", type: "boolean" },
  ] as const;
  const rows = Array.from({ length: 20 }, (_, at) => [
    at < 15 ? (at < 10 ? "Nitra" : "x".repeat(300)) : null,
    `${at - 5}.50`,
    `${2000 + at}-06-01T10:00:00`,
    at < 19 ? String(at * at) : "9223372036854775807",
    null,
  ]);
  await makeDataset("fees", { fields: [...fields] }, rows);
  await addRows("fees", [["Withheld", "999", null, null, "true"]], "new");
  expect(await profiles("fees")).toEqual({});
  await compute();
  const { town, amount, at, size, unused } = await profiles("fees");
  expect(town).toEqual({
    records: 20,
    filled: 15,
    distinct: 2,
    common: [
      { value: "Nitra", count: 10, cut: false },
      { value: "x".repeat(200), count: 5, cut: true },
    ],
  });
  expect([amount?.range, amount?.histogram?.bins[0]]).toEqual([
    ["-5.50", "14.50"],
    { from: "-6", count: 1 },
  ]);
  expect(at?.range).toEqual(["2000-06-01T10:00:00", "2019-06-01T10:00:00"]);
  expect([amount, at, size].map((each) => each?.histogram?.logarithmic)).toEqual([
    false,
    false,
    true,
  ]);
  for (const each of [amount, at, size]) {
    expect(each?.histogram?.bins.reduce((sum, bin) => sum + bin.count, 0)).toBe(20);
  }
  expect(unused).toEqual({ records: 20, filled: 0, distinct: 0, common: [] });
});

test("spellings that look alike are one value, as the link to its records takes them", async () => {
  const towns = ["Nová Baňa", "Nová\u00a0Baňa", "Nová Baňa ", "Nitra"];
  await makeDataset(
    "alike",
    { fields: [{ identifier: "town" }] },
    towns.map((town) => [town]),
  );
  await compute();
  expect((await profiles("alike")).town).toMatchObject({
    distinct: 2,
    common: [
      { value: "Nová Baňa", count: 3 },
      { value: "Nitra", count: 1 },
    ],
  });
});

test("a profile goes with the change that outdates it, and hidden changes leave no trace", async () => {
  const fields = [
    { identifier: "name" },
    { identifier: "code" },
    { identifier: "secret", hidden: true },
    { identifier: "label", expression: "CONCAT(code, '!')" },
  ];
  await makeDataset(
    "people",
    { fields },
    ["Ann", "Bob", "Cyd"].map((name) => [name, "1 000", "hush", null]),
  );
  const record = (id: number) => ({ dataset: "people", id });
  async function keptAfter(change: () => Promise<unknown>, actor?: Actor) {
    await compute();
    await change();
    return Object.keys(await profiles("people", actor)).join();
  }
  expect(await keptAfter(() => addRows("people", [["Dee", null, null, null]], "new"))).toBe(
    "name,code,label",
  );
  expect(
    await keptAfter(() => editRecord(OPERATOR, record(1), { values: { secret: "x" } }), OPERATOR),
  ).toBe("name,code,label");
  expect(await keptAfter(() => editRecord(OPERATOR, record(1), { values: { name: "Eve" } }))).toBe(
    "",
  );
  expect(
    await keptAfter(() => editRecord(OPERATOR, record(2), { metadata: { _status: "suspended" } })),
  ).toBe("");
  expect(await keptAfter(() => destroyRecord(OPERATOR, record(3)))).toBe("");
  const retype = { type: "integer", confirm: true } as const;
  expect(await keptAfter(() => updateField(OPERATOR, "people", "code", retype))).toBe("name");
  await compute();
  const { name, label } = await profiles("people");
  expect([name, label].map((each) => each?.common.map(({ value }) => value))).toEqual([
    ["Eve"],
    ["1000!"],
  ]);
  expect(await keptAfter(() => updateField(OPERATOR, "people", "name", { hidden: true }))).toBe(
    "code",
  );
});

test("bins begin at round values", () => {
  expect(evenBins(["0.35", "0.85"], false).slice(0, 3)).toEqual(["0.35", "0.4", "0.45"]);
  expect(evenBins(["-3", "4"], true).join()).toBe("-3,-2,-1,0,1,2,3,4");
  expect(growingBins(["0", "700"]).join()).toBe("0,1,2,5,10,20,50,100,200,500");
  expect(dateBins(["2023-11-15", "2024-05-01T10:00:00"]).slice(0, 3)).toEqual([
    "2023-11-01",
    "2023-12-01",
    "2024-01-01",
  ]);
  expect(dateBins(["0001-01-01", "9999-12-31"]).slice(0, 2)).toEqual(["0001-01-01", "0500-01-01"]);
});
