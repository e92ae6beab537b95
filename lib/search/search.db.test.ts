import { beforeAll, expect, test } from "vitest";
import { VISITOR } from "@/lib/model/access/actor";
import { highlight } from "@/lib/query/highlight";
import { useDatabase } from "@/test/database";
import { listedIds, makeDataset } from "@/test/datasets";
import { searchEverywhere } from "./search";

useDatabase();

const daysAgo = (days: number) =>
  new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);

beforeAll(async () => {
  const fields = [{ identifier: "name" }, { identifier: "signed", type: "date" as const }];
  await makeDataset("mentions", { description: { sk: "Zmluvy mesta Žilina" }, fields }, [
    ["Most pri meste Žilina", "2009-10-15"],
    ["Žilina a okolie", daysAgo(3)],
    ["Z-00000123 <info@firma.sk>", daysAgo(20)],
  ]);
  await makeDataset("towns", { fields }, [["Nová Žilina"], ["ŽILINA"]]);
});

test("a record whose field equals the search comes first, and so does its dataset", async () => {
  const { groups, datasets } = await searchEverywhere(VISITOR, "zilina");
  expect(
    groups.map(({ plan, records }) => [plan.view.dataset.identifier, records.map((r) => r.id)]),
  ).toEqual([
    ["towns", [2, 1]],
    ["mentions", [1, 2]],
  ]);
  expect(datasets.map((view) => view.dataset.identifier)).toEqual(["mentions"]);
});

test("highlights keep the accents", async () => {
  const { terms } = await searchEverywhere(VISITOR, "zil* -nova");
  expect(highlight("Nová Žilina!", terms)).toEqual([
    { text: "Nová ", hit: false },
    { text: "Žilina", hit: true },
    { text: "!", hit: false },
  ]);
});

test.each([
  ["Z-00000123", [3]],
  ["info@firma.sk", [3]],
  ["15.10.2009", [1]],
  ["2009-10-15", [1]],
  ['"pri meste', [1]],
  ["most:pri", [1]],
  ['"zilina 2009"', []],
])("%s finds %j", async (q, ids) => {
  expect(await listedIds("mentions", { q })).toEqual(ids);
});

test("periods count back from today", async () => {
  expect(await listedIds("mentions", "signed.last_days=1")).toEqual([]);
  expect(await listedIds("mentions", "signed.last_weeks=1")).toEqual([2]);
  expect(await listedIds("mentions", "signed.last_months=1")).toEqual([2, 3]);
});

test.each([
  ["-zilina", "query_only_exclusions"],
  ["*a*", "query_pattern_too_short"],
  ["?!", "query_without_words"],
])("%s explains itself", async (q, code) => {
  expect(await searchEverywhere(VISITOR, q)).toMatchObject({ notice: { code }, groups: [] });
});

test.each([
  [{ q: "a".repeat(501) }, "query_too_long"],
  [{ q: "a ".repeat(33) }, "query_too_many_terms"],
  ["name.ne=a&".repeat(51), "too_many_conditions"],
  [{ limit: "1001" }, "bad_parameter"],
])("a query past a limit is refused (%#)", async (params, code) => {
  await expect(listedIds("towns", params)).rejects.toMatchObject({ code });
});
