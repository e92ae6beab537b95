import { beforeAll, expect, test } from "vitest";
import { listDatasets } from "@/lib/dictionary/reading/catalogue";
import { findView, getView } from "@/lib/dictionary/reading/views";
import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { listFacets, offerFacets } from "@/lib/records/read/facets";
import { findRecord } from "@/lib/records/read/get";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset, readerWith } from "@/test/datasets";
import { searchEverywhere } from "./search";

useDatabase();

const MARKERS = ["infield", "inrecord", "indataset", "inloaded"];

beforeAll(async () => {
  const fields = [{ identifier: "city" }, { identifier: "note", hidden: true }];
  const rows = [
    ["Nitra", "infield"],
    ["Nitra", null],
    ["Poprad", null],
    ["Nitra", null],
  ];
  await makeDataset("open", { fields }, rows);
  await addRows("open", [["inrecord Nitra", null]], "new");
  await addRows("open", [["inloaded", null]], "loaded");
  await makeDataset("closed", { title: "indataset", published: false, fields }, [
    ["indataset Nitra"],
  ]);
});

async function outcome(q: string, actor: Actor = VISITOR) {
  const { groups, datasets, suggestions, notice } = await searchEverywhere(actor, q);
  const hits = groups.map(({ plan, total, records }) => [
    plan.view.dataset.identifier,
    total,
    records,
  ]);
  return { hits, datasets: datasets.length, suggestions, notice };
}

const FORMS = [
  "W",
  "nitra -W",
  "W*",
  "*W",
  "*W*",
  "field:note W",
  "-field:city W",
  "nitra -dataset:W",
];

test.each(MARKERS)("to a visitor %s is like a word that is nowhere", async (marker) => {
  for (const form of FORMS) {
    const [hidden, absent] = [form.replace("W", marker), form.replace("W", "qqqqq")];
    expect(await outcome(hidden), hidden).toEqual(await outcome(absent));
    expect(await listedIds("open", { q: hidden })).toEqual(await listedIds("open", { q: absent }));
  }
  for (const near of [marker.slice(0, -1), `${marker}x`]) {
    expect((await outcome(near)).suggestions).toEqual([]);
  }
});

test("words that a visitor may see are suggested", async () => {
  expect((await outcome("popra")).suggestions).toEqual(["popra*", "poprad"]);
  expect((await outcome("nirta")).suggestions).toEqual(["nitra"]);
});

test("counts and facets cover published records alone", async () => {
  const view = await getView(VISITOR, "open");
  const values = [
    { value: "Nitra", count: 3 },
    { value: "Poprad", count: 1 },
  ];
  expect(await listFacets(view, { ...ALL_RECORDS, facets: ["city"] })).toEqual({ city: values });
  expect(await offerFacets(view, ALL_RECORDS)).toMatchObject([{ values }]);
  expect((await listDatasets(VISITOR)).map(({ counts }) => counts)).toEqual([
    { loaded: 0, new: 0, published: 4, suspended: 0, deleted: 0 },
  ]);
  expect(await findRecord(view, 5)).toBeUndefined();
  expect(await findView(VISITOR, "closed")).toBeUndefined();
});

test("a hidden field is an unknown field", async () => {
  for (const params of ["sort=note", "note.set=true"]) {
    await expect(listing("open", params)).rejects.toMatchObject({ code: "unknown_field" });
  }
  const facets = listFacets(await getView(VISITOR, "open"), { ...ALL_RECORDS, facets: ["note"] });
  await expect(facets).rejects.toMatchObject({ code: "unknown_field" });
});

test.each([
  [["view_hidden_fields", "view_hidden_records"], []],
  [["search_in_hidden_fields", "search_in_hidden_records"], []],
  [["view_hidden_fields", "search_in_hidden_fields"], ["infield"]],
  [["view_hidden_records", "search_in_hidden_records"], ["inrecord"]],
  [["view_hidden_datasets"], ["indataset"]],
] as const)("%j opens exactly %j", async (rights, opened) => {
  const found = [];
  for (const marker of MARKERS) {
    if ((await outcome(marker, readerWith(...rights))).hits.length > 0) found.push(marker);
  }
  expect(found).toEqual(opened);
});

test("conditions reach hidden fields and records only with the search right", async () => {
  const viewer = readerWith("view_hidden_fields", "view_hidden_records");
  expect(await listedIds("open", "status=new", viewer)).toEqual([5]);
  for (const params of ["note.set=true", "status=new&city.set=true", "status=new&q=nitra"]) {
    await expect(listing("open", params, viewer), params).rejects.toMatchObject({
      name: "Refusal",
    });
  }
  const searcher = readerWith(
    ...viewer.rights,
    "search_in_hidden_fields",
    "search_in_hidden_records",
  );
  expect(await listedIds("open", "note.set=true", searcher)).toEqual([1]);
  expect(await listedIds("open", "status=new&q=nitra", searcher)).toEqual([5]);
});
