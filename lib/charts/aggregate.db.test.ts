import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { syncSortIndexes } from "@/lib/datastore/schema/sort-indexes";
import { loadDescriptions } from "@/lib/dictionary/reading/descriptions";
import { getView } from "@/lib/dictionary/reading/views";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { spellingOf } from "@/lib/model/values/parse";
import { groupingParameter, parseAggregation } from "@/lib/query/aggregation";
import { ALL_RECORDS, parseRecordQuery } from "@/lib/query/record-query";
import { listRecords } from "@/lib/records/read/list";
import { editRecord } from "@/lib/records/write/edit";
import { updateSettings } from "@/lib/site/settings";
import { useDatabase } from "@/test/database";
import { addRows, makeDataset, readerWith } from "@/test/datasets";
import { aggregateRecords, type Tally } from "./aggregate";
import { figuresCsv } from "./csv";
import { defaultGrouping } from "./default-chart";
import { type Part, queryOfPart } from "./drill-down";

useDatabase();

const LONG = "long ".repeat(120).trim();

beforeAll(async () => {
  const fields = [
    { identifier: "town" },
    { identifier: "amount", type: "decimal" },
    { identifier: "at", type: "datetime" },
    { identifier: "paid", type: "boolean" },
    { identifier: "xmin", type: "integer" },
    { identifier: "secret", hidden: true },
  ] as const;
  await makeDataset("fees", { fields: [...fields], language: "sk" }, [
    ["Nitra", "0.10", "2024-01-31T23:59:59.5", "true", "9223372036854775807", "a"],
    ["Nitra", "0.20", "2024-02-01T00:00:00", "true", "9223372036854775807", "a"],
    ["Nitra", null, "2024-02-29T12:00:00", "false", "2", "b"],
    ["=Čadca", "12345678901234567890.05", "2023-12-31T10:00:00", null, "10", null],
    ["Šahy", "-1.200", "0201-05-05T00:00:00", "false", null, null],
    [LONG, null, null, "true", "2", null],
    [null, "3", null, null, null, null],
  ]);
  await addRows("fees", [["Withheld", "1000", "2020-01-01T00:00:00", "true", "5", null]], "new");
});

async function figures(address: string, actor: Actor = VISITOR, dataset = "fees") {
  const view = await getView(actor, dataset);
  const params = new URLSearchParams(address);
  return aggregateRecords(view, parseRecordQuery(params), parseAggregation(view, params));
}

async function told(address: string, actor?: Actor, dataset?: string) {
  const { groups, empty, rest, total } = await figures(address, actor, dataset);
  const tell = (name: string, tally?: Tally) =>
    tally ? `${name.slice(0, 7)} ${tally.figure}` : [];
  const others = [tell("empty", empty), tell(`rest ${rest?.groups}`, rest), tell("total", total)];
  return [...groups.map((group) => tell(group.value, group)), ...others].flat().join(", ");
}

test.each([
  ["by=town", "Nitra 3, =Čadca 1, long lo 1, Šahy 1, empty 1, total 7"],
  [
    "by=town&measure=amount.sum",
    "=Čadca 12345678901234567890.05, Nitra 0.30, Šahy -1.200, long lo null, empty 3, total 12345678901234567892.150",
  ],
  [
    "by=town&measure=amount.sum&groups=2&amount.lt=5",
    "Nitra 0.30, Šahy -1.200, empty 3, total 2.100",
  ],
  [
    "by=town&measure=amount.sum&groups=1&amount.lt=5",
    "Šahy -1.200, empty 3, rest 1 0.300, total 2.100",
  ],
  [
    "by=town&measure=amount.average&groups=1",
    "=Čadca 12345678901234567890.05, empty 3, rest 3 -0.3, total 2469135780246913578.43",
  ],
  [
    "by=paid&measure=xmin.sum",
    "true 18446744073709551616, false 2, empty 10, total 18446744073709551628",
  ],
  ["measure=xmin.average&xmin.lt=99", "total 4.6667"],
  ["by=at.month", "0201-05 1, 2023-12 1, 2024-01 1, 2024-02 2, empty 2, total 7"],
  ["by=at.year&groups=2", "2023 1, 2024 3, empty 2, rest 1 1, total 7"],
  ["by=xmin", "2 2, 10 1, 9223372 2, empty 2, total 7"],
  ["by=town&q=nitra", "Nitra 3, total 3"],
  ["by=town&q=withheld", "total 0"],
  ["by=town&q=a*&measure=amount.sum", "total null"],
])("%s", async (address, expected) => {
  expect(await told(address)).toBe(expected);
});

async function expectPartsToOpenTheirRecords(address: string, dataset?: string) {
  const found = await figures(address, VISITOR, dataset);
  const parts: [Part, Tally | undefined][] = [
    ...found.groups.map((group): [Part, Tally] => [group, group]),
    ["empty", found.empty],
    ["rest", found.rest],
  ];
  const opened: number[] = [];
  for (const [part, tally] of parts) {
    const query = tally && queryOfPart(found, part);
    const records = query
      ? (await listRecords(found.plan.view, query, spellingOf("sk"))).records
      : [];
    expect(records.length, `${address} ${JSON.stringify(part)}`).toBe(tally?.count ?? 0);
    opened.push(...records.map(({ id }) => id));
  }
  expect(new Set(opened).size, address).toBe(found.total.count);
}

test("every part opens exactly its records, whatever the search and the language", async () => {
  const groupings = ["town", "amount", "at", "at.month", "at.year", "paid", "xmin"];
  const searches = [
    "",
    "q=nitra",
    "town.eq=Nitra&town.eq=Šahy",
    "at.eq=2024-02-01&at.eq=2024-01-31",
    "paid.eq=true&paid.eq=false",
  ];
  for (const address of groupings.flatMap((by) =>
    searches.flatMap((search) => ["", "1"].map((groups) => `by=${by}&groups=${groups}&${search}`)),
  )) {
    await expectPartsToOpenTheirRecords(address);
  }
});

test("spellings that look alike are one bar, which opens the records that it counts", async () => {
  const fields = [{ identifier: "firm" }, { identifier: "amount", type: "decimal" as const }];
  await makeDataset("firms", { fields, language: "sk" }, [
    ["Váh a.s.", "1"],
    ["Váh\u00a0a.s.", "2"],
    ["Váh a.s. ", "3"],
    ["Váh a.s.".normalize("NFD"), null],
    ["Hron", "5"],
    ["Ipeľ  sro", "0.5"],
    [LONG, "0.1"],
    [`${LONG} `, "0.1"],
    ["\u200b", "9"],
    [null, "7"],
  ]);
  const expected = {
    "by=firm": "Váh a.s 4, long lo 2, Hron 1, Ipeľ sr 1, empty 1, rest 1 1, total 10",
    "by=firm&measure=amount.sum&groups=1": "Váh a.s 6, empty 7, rest 4 14.7, total 27.7",
    "by=firm&measure=amount.average&q=vah": "Váh a.s 2, total 2",
    "by=firm&firm.eq=Váh a.s.%20&firm.eq=Hron": "Hron 1, Váh a.s 1, total 2",
    "by=firm&amount.lt=6&groups=2": "Váh a.s 3, long lo 2, rest 2 2, total 7",
  };
  const check = async () => {
    for (const [address, bars] of Object.entries(expected)) {
      expect(await told(address, VISITOR, "firms"), address).toBe(bars);
      await expectPartsToOpenTheirRecords(address, "firms");
    }
  };
  await check();
  for (const description of await loadDescriptions(db())) {
    if (description.dataset.identifier === "firms") await syncSortIndexes(db(), description);
  }
  // A change of the dataset keeps the cached results from answering.
  await addRows("firms", [["Withheld", "1"]], "new");
  await check();
});

test("the CSV is safe to open, and sort indexes change no figure", async () => {
  const found = await figures("by=town&measure=amount.sum&groups=2");
  expect(figuresCsv(found, { excel: true, locale: "sk" }).split("\r\n")).toEqual([
    "\ufefftown;_sum;_count;_group",
    "'=Čadca;12345678901234567890,05;1;value",
    "Šahy;-1,200;1;value",
    ";3;1;empty",
    ";0,300;4;rest",
    "",
  ]);
  const before = await told("by=town&groups=9");
  for (const description of await loadDescriptions(db())) await syncSortIndexes(db(), description);
  expect(await told("by=town&groups=10")).toBe(before);
});

test.each([
  ["by=secret", "unknown_field"],
  ["measure=secret.sum", "unknown_field"],
  ["by=town&status=new", "sign_in_required"],
  ["by=town.month", "period_needs_date"],
  ["by=at.week", "grouping_invalid"],
  ["measure=town.sum", "measure_needs_number"],
  ["measure=sum", "measure_invalid"],
  ["by=town&groups=1001", "value_too_big"],
])("%s is refused: %s", async (address, code) => {
  const refusal = await figures(address).catch((error) => error);
  expect([refusal, ...Object.values(refusal.fields)]).toContainEqual(
    expect.objectContaining({ code }),
  );
});

test("rights widen the figures, and a withdrawal narrows them at once", async () => {
  expect(await told("by=town&status=new", OPERATOR)).toBe("Withhel 1, total 1");
  const unsearchable = await figures("by=secret", readerWith("view_hidden_fields"));
  expect([unsearchable.groups.length, queryOfPart(unsearchable, "empty")]).toEqual([2, undefined]);
  await editRecord(OPERATOR, { dataset: "fees", id: 5 }, { metadata: { _status: "suspended" } });
  expect(await told("by=town")).toBe("Nitra 3, =Čadca 1, long lo 1, empty 1, total 6");
});

test.each([
  ["years", ["2001-01-01", "2001-01-02", "2009-01-01", "2009-01-02"], "day.year"],
  ["months", ["2001-01-01", "2001-02-01", "2001-03-01", "2002-01-01"], "day.month"],
  ["one_month", ["2001-01-01", "2001-01-02", "2001-01-03", "2001-01-04"], "kind"],
])("the first chart of %s", async (name, days, expected) => {
  const fields = [
    { identifier: "name" },
    { identifier: "kind" },
    { identifier: "day", type: "date" as const },
  ];
  await makeDataset(
    name,
    { fields },
    days.map((day, at) => [`n${at}`, at % 2 ? "a" : "b", day]),
  );
  const grouping = await defaultGrouping(await getView(VISITOR, name));
  expect(grouping && groupingParameter(grouping)).toBe(expected);
});

test("the first chart of one town's money is by name rather than by a code", async () => {
  const fields = [
    { identifier: "name" },
    { identifier: "town" },
    { identifier: "postcode" },
    { identifier: "amount", type: "decimal" as const, format: "currency" as const },
  ];
  const rows = Array.from({ length: 40 }, (_, at) => [
    `n${at}`,
    at % 2 ? "a" : "b",
    `0${at % 30}`,
    `${at}`,
  ]);
  await makeDataset("gifts", { fields }, rows);
  const conditions = [{ field: "town", operator: "eq" as const, value: "a" }];
  const grouping = await defaultGrouping(await getView(VISITOR, "gifts"), {
    ...ALL_RECORDS,
    conditions,
  });
  expect(grouping && groupingParameter(grouping)).toBe("name");
});

test("a feature in development answers only those who may use it", async () => {
  await updateSettings(OPERATOR, { features: { charts: "in_development" } });
  await expect(figures("")).rejects.toMatchObject({ code: "charts_off" });
  expect(await told("", readerWith("use_in_development"))).toBe("total 6");
});
