import { beforeAll, expect, test } from "vitest";
import { getView } from "@/lib/dictionary/reading/views";
import { VISITOR } from "@/lib/model/access/actor";
import { parseRecordQuery } from "@/lib/query/record-query";
import { useDatabase } from "@/test/database";
import { listedIds, makeDataset } from "@/test/datasets";
import { listFacets, offerFacets, VALUES_IN_FACET } from "./facets";

useDatabase();

beforeAll(async () => {
  const towns = Array.from({ length: VALUES_IN_FACET }, (_, at) => [`Town ${at}`, "loan"]);
  await makeDataset("aid", { fields: [{ identifier: "town" }, { identifier: "kind" }] }, [
    ...towns,
    ...towns,
    ["Nitra", "gift"],
    ["Nitra", "gift"],
    ["Nitra", "loan"],
    ["Šahy", "gift"],
  ]);
});

const queryOf = (text: string) => parseRecordQuery(new URLSearchParams(text));

test("a page counts a facet under every condition but its own choices, and the API under all", async () => {
  const view = await getView(VISITOR, "aid");
  const query = queryOf("town.eq=Nitra&kind.eq=gift&facet=town&facet=kind");
  expect((await offerFacets(view, query)).map(({ values }) => values)).toEqual([
    [
      { value: "Nitra", count: 2 },
      { value: "Šahy", count: 1 },
    ],
    [
      { value: "gift", count: 2 },
      { value: "loan", count: 1 },
    ],
  ]);
  expect(await listFacets(view, query)).toEqual({
    town: [{ value: "Nitra", count: 2 }],
    kind: [{ value: "gift", count: 2 }],
  });
});

test("values that look alike are one choice, with the count that choosing it gives", async () => {
  const spellings = ["Nová Baňa", "Nová\u00a0Baňa", "Nová Baňa".normalize("NFD"), "Nitra"];
  await makeDataset(
    "alike",
    { fields: [{ identifier: "town" }] },
    spellings.map((town) => [town]),
  );
  const view = await getView(VISITOR, "alike");
  const [facet] = await offerFacets(view, queryOf("facet=town"));
  expect(facet?.values).toEqual([
    { value: "Nová Baňa", count: 3 },
    { value: "Nitra", count: 1 },
  ]);
  expect(await listFacets(view, queryOf("facet=town"))).toEqual({ town: facet?.values });
  expect(await listedIds("alike", "town.eq=Nová Baňa")).toEqual([1, 2, 3]);
});

test("a chosen value is listed, however rare it is", async () => {
  const view = await getView(VISITOR, "aid");
  const [facet] = await offerFacets(view, queryOf("town.eq=Šahy&town.eq=Nitra&facet=town"));
  expect(facet?.values).toHaveLength(VALUES_IN_FACET + 1);
  expect(facet?.values?.at(0)).toEqual({ value: "Nitra", count: 3 });
  expect(facet?.values?.at(-1)).toEqual({ value: "Šahy", count: 1 });
});
