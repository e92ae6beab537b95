import { expect, test } from "vitest";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { useDatabase } from "@/test/database";
import { addRows, makeDataset } from "@/test/datasets";
import { facetFields } from "./facets";
import { namingField } from "./field-stats";

useDatabase();

async function judged(dataset: string, actor = VISITOR) {
  const view = await getView(actor, dataset);
  const facets = await facetFields(view, ALL_RECORDS);
  return [(await namingField(view))?.identifier, facets.map((field) => field.identifier)];
}

test("a constant or a code names no record, and a sorted field still gets its facet", async () => {
  const fields = ["country", "code", "region", "name"].map((identifier) => ({ identifier }));
  const rows = Array.from({ length: 400 }, (_, at) => [
    "SK",
    `0${at}`,
    at < 300 ? "West" : "East",
    `Town ${at}`,
  ]);
  await makeDataset("sorted", { fields }, rows);
  expect(await judged("sorted")).toEqual(["name", ["region"]]);
});

test("many towns get a facet where nothing has few values, and records in review a name", async () => {
  const fields = ["code", "name", "town"].map((identifier) => ({ identifier }));
  const rows = Array.from({ length: 200 }, (_, at) => [`0${at}`, `Club ${at}`, `Town ${at % 100}`]);
  await makeDataset("clubs", { fields }, rows);
  expect(await judged("clubs")).toEqual(["name", ["town"]]);
  await makeDataset("drafts", { fields }, []);
  await addRows("drafts", rows, "new");
  expect(await judged("drafts", OPERATOR)).toEqual(["name", []]);
});

test("only what the actor sees is judged, and anew when that changes", async () => {
  const fields = [{ identifier: "secret", hidden: true }, { identifier: "kind" }];
  const rows = (kind: string) => ["x", "y", "x", "y"].map((secret) => [secret, kind]);
  await makeDataset("kinds", { fields }, rows("a"));
  await addRows("kinds", rows("b"), "new");
  expect(await judged("kinds", OPERATOR)).toEqual(["secret", ["secret"]]);
  expect(await judged("kinds")).toEqual(["kind", []]);
  await addRows("kinds", rows("c"));
  expect(await judged("kinds")).toEqual(["kind", ["kind"]]);
});
