import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { INDEXED_FROM, syncSortIndexes } from "@/lib/datastore/schema/sort-indexes";
import { destroyDataset } from "@/lib/dictionary/datasets/destroy-dataset";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { loadDescriptions } from "@/lib/dictionary/reading/descriptions";
import { targetsOf } from "@/lib/dictionary/reading/references";
import { getView } from "@/lib/dictionary/reading/views";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import type { FieldType, Value } from "@/lib/model/values/types";
import { useDatabase } from "@/test/database";
import { addRows, listing, makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { getRecord } from "./get";
import { listRecords } from "./list";
import { followReferences, listReferrers } from "./references";

useDatabase();

type Side = [type: FieldType, values: Value[]];

/** The datasets `NAME_to` and `NAME_from`, whose field `code` refers to the other's. */
async function makePair(name: string, [fromType, from]: Side, [toType, to]: Side) {
  const references = { dataset: `${name}_to`, field: "code" };
  const rows = (values: Value[]) => values.map((value) => [value, null]);
  const other = { identifier: "other" };
  await makeDataset(
    `${name}_to`,
    { fields: [{ identifier: "code", type: toType }, other] },
    rows(to),
  );
  await makeDataset(
    `${name}_from`,
    { fields: [{ identifier: "code", type: fromType, references }, other] },
    rows(from),
  );
}

/** For each record, the ids that its link opens. */
async function followed(dataset: string, actor: Actor = VISITOR) {
  const { plan, records } = await listing(dataset, "limit=5", actor);
  const [matches] = (await followReferences(plan.view, plan.view.fields, records)).values();
  const opened = records.map(async ({ values }) => {
    const match = matches?.get(String(values.code));
    const ids = match
      ? (await listRecords(match.view, match.query)).records.map(({ id }) => id)
      : [];
    expect(match?.count ?? 0).toBe(ids.length);
    return ids.join("+");
  });
  return (await Promise.all(opened)).join();
}

async function referrers(dataset: string, id: number, actor: Actor = VISITOR) {
  const view = await getView(actor, dataset);
  const lists = await listReferrers(view, await getRecord(view, id));
  return lists.map(({ match, records }) => `${match?.count ?? 0}: ${records.map(({ id }) => id)}`);
}

test.each<[string, Side, Side, string, string]>([
  [
    "texts",
    ["string", ["a", "b", "A", null, "a"]],
    ["text", ["a", "b", "b"]],
    "1,2+3,,,1",
    "2: 5,1",
  ],
  [
    "padded",
    ["string", ["007", "7", "x", "7.0", "9".repeat(30)]],
    ["integer", ["7"]],
    "1,1,,,",
    "2: 2,1",
  ],
  [
    "unpadded",
    ["integer", ["7", "0", "-7"]],
    ["string", ["007", "7", "00", "-7"]],
    "1+2,3,4",
    "1: 1",
  ],
  ["numbers", ["decimal", ["10.00", "10.5", "1"]], ["integer", ["10", "1"]], "1,,2", "1: 1"],
  ["scales", ["integer", ["10"]], ["decimal", ["10.0", "10.5"]], "1", "1: 1"],
  [
    "days",
    ["string", ["2024-02-29", "2023-02-29", "29.2.2024"]],
    ["date", ["2024-02-29"]],
    "1,,",
    "1: 1",
  ],
  ["unlike", ["boolean", ["true"]], ["integer", ["1"]], "", "0: "],
])("both ends of a reference agree: %s", async (name, from, to, forth, back) => {
  await makePair(name, from, to);
  expect([await followed(`${name}_from`), ...(await referrers(`${name}_to`, 1))]).toEqual([
    forth,
    back,
  ]);
});

test("a large dataset answers alike with and without its sort indexes", async () => {
  const many = Array.from({ length: INDEXED_FROM }, (_, at) => `K-${at % 10_000}`);
  await makePair("large", ["string", many], ["string", ["K-1", "k 1"]]);
  const both = async () => [await referrers("large_to", 1), await referrers("large_to", 2)];
  expect(await both()).toEqual([["2: 10002,2"], ["0: "]]);
  for (const description of (await loadDescriptions(db())).slice(-1))
    await syncSortIndexes(db(), description);
  expect(await both()).toEqual([["2: 10002,2"], ["0: "]]);
});

test("nothing hidden is linked, counted or named, at either end", async () => {
  await makePair("shy", ["string", ["a", "b"]], ["string", ["a"]]);
  await addRows(
    "shy_to",
    [
      ["b", null],
      ["a", null],
    ],
    "new",
  );
  await addRows("shy_from", [["a", null]], "suspended");
  expect([await followed("shy_from"), await referrers("shy_to", 1)]).toEqual(["1,", ["1: 1"]]);
  const hiders = [
    (dataset: string, hidden: boolean) => updateField(OPERATOR, dataset, "code", { hidden }),
    (dataset: string, hidden: boolean) => updateDataset(OPERATOR, dataset, { published: !hidden }),
  ];
  for (const hide of hiders) {
    await hide("shy_to", true);
    expect([await followed("shy_from"), await followed("shy_from", OPERATOR)]).toEqual([",", "1,"]);
    await hide("shy_to", false);
    await hide("shy_from", true);
    expect([await referrers("shy_to", 1), await referrers("shy_to", 1, OPERATOR)]).toEqual([
      [],
      ["1: 1"],
    ]);
    await hide("shy_from", false);
  }

  await updateField(OPERATOR, "shy_to", "code", { hidden: true });
  const manager = await makeUser({ roles: ["datastore_manager"] });
  const refer = (actor: Actor, field: string, dataset = "shy_to") =>
    updateField(actor, "shy_from", "other", { references: { dataset, field } });
  await expect(refer(manager, "code")).rejects.toMatchObject({
    fields: { "references.field": { code: "unknown_field" } },
  });
  await expect(refer(manager, "other", "shy_from")).rejects.toMatchObject({
    fields: { "references.field": { code: "refers_to_itself" } },
  });
  await updateField(manager, "shy_from", "code", { references: null });
  expect(await followed("shy_from", OPERATOR)).toBe("1,");
  const { updatedAt } = (await getView(VISITOR, "shy_from")).dataset;
  expect((await refer(OPERATOR, "code")).dataset.updatedAt).toEqual(updatedAt);
});

test("a reference survives renames and a new type, and goes with its target", async () => {
  await makePair("moved", ["string", ["1"]], ["string", ["1"]]);
  await updateField(OPERATOR, "moved_from", "other", {
    references: { dataset: "moved_to", field: "other" },
  });
  await updateDataset(OPERATOR, "moved_to", { identifier: "register" });
  await updateField(OPERATOR, "register", "code", { identifier: "number", type: "integer" });
  const targets = async () => {
    const found = await targetsOf(VISITOR, (await getView(VISITOR, "moved_from")).fields);
    return [...found.values()].map(
      ({ view, field }) => `${view.dataset.identifier}.${field.identifier}`,
    );
  };
  expect([await targets(), await followed("moved_from")]).toEqual([
    ["register.number", "register.other"],
    "1",
  ]);
  await removeField(OPERATOR, "register", "other");
  expect(await targets()).toEqual(["register.number"]);
  await destroyDataset(OPERATOR, "register");
  expect(await targets()).toEqual([]);
});

test("a reference finds text that looks the same, from both ends", async () => {
  const from = ["Zelený dvor", "Nový most".normalize("NFD"), "Zelený\u00a0dvor"];
  await makePair("alike", ["string", from], ["string", ["Zelený\u00a0dvor", "Nový most"]]);
  expect(await followed("alike_from")).toBe("1,2,1");
  expect(await referrers("alike_to", 1)).toEqual(["2: 3,1"]);
});
