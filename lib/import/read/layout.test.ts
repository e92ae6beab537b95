import { expect, test } from "vitest";
import { read } from "@/test/import/read";

const BODY = "Nitra;10;1,5\nŽilina;20;2,5\nMartin;40;3,5\nLevice;80;4,5\n";
const HEADER = "Town;People;Area\n";
const NAMES = ["town", "people", "area"];
const ROWS = [
  ["Nitra", "10", "1.5"],
  ["Žilina", "20", "2.5"],
  ["Martin", "40", "3.5"],
  ["Levice", "80", "4.5"],
];
const [NITRA, ...REST] = BODY.split(/(?<=\n)/);
const spaced = (text: string, between: string) => text.replaceAll("\n", `\n${between}`);

test.each<[string, string, string[], string[]?]>([
  ["titles", `Towns, by size\n\n;As of May;\n${HEADER}${BODY}`, []],
  [
    "names with values above",
    `Made by;Office\nYear;2021\n\n${HEADER}${BODY}`,
    ["preamble_skipped"],
  ],
  ["names with values right above", `Made by;Office\n${HEADER}${BODY}`, ["preamble_skipped"]],
  ["an empty line below the header", `${HEADER};;\n${BODY};;\n;; \n`, []],
  ["an empty line after each", spaced(HEADER + BODY, "\n"), []],
  ["empty columns", spaced(`;;${HEADER}${BODY}`.replaceAll("\n", ";;\n"), ";;"), []],
  ["no header", BODY, ["header_missing"], ["column_1", "column_2", "column_3"]],
  [
    "a title and no header",
    `Towns\n${BODY}`,
    ["header_missing"],
    ["column_1", "column_2", "column_3"],
  ],
  [
    "groups over names",
    `Town;Size;\n;People;Area\n${BODY}`,
    [],
    ["town", "size_people", "size_area"],
  ],
  [
    "groups over equal names",
    `;2020;2021\nTown;Size;Size\n${BODY}`,
    [],
    ["town", "column_2020_size", "column_2021_size"],
  ],
  [
    "titles and identifiers",
    `Obec;Počet ľudí;Výmera\nobec;pocet_ludi;area\n${BODY}`,
    [],
    ["obec", "pocet_ludi", "area"],
  ],
  [
    "units",
    `${HEADER};persons;km2\n${BODY}`,
    ["header_doubt"],
    ["town", "people_persons", "area_km2"],
  ],
  ["a comment", `# made by: us; them; others\n${HEADER}${BODY}`, ["preamble_skipped"]],
  ["a rule", `${HEADER}----;---;---\n${BODY}`, []],
  ["a lone unit", `${HEADER};-;%\n${BODY}`, ["header_doubt"]],
  ["numbered columns", `${HEADER}1;2;3\n${BODY}`, ["header_doubt"]],
  ["years as names", `Town;2020;2021\n${BODY}`, [], ["town", "column_2020", "column_2021"]],
  [
    "dates as names",
    `Town;1.1.2020;1.2.2020\n${BODY}`,
    [],
    ["town", "column_1_1_2020", "column_1_2_2020"],
  ],
  [
    "equal and missing names",
    `;Size;Size\n${BODY}`,
    ["column_unnamed"],
    ["column_1", "size", "size_2"],
  ],
  ["a totals row", `${HEADER}${BODY}Spolu;150;12\n`, ["totals_skipped"]],
  [
    "totals and a note",
    `${HEADER}${BODY}Total:;150;\nMade in May;;\n`,
    ["totals_skipped", "note_skipped"],
  ],
  ["a source", `${HEADER}${BODY}Zdroj: ŠÚ SR\n`, ["note_skipped"]],
  ["a repeated header", `${HEADER}${NITRA}\ufeff${HEADER}${REST.join("")}`, ["header_repeated"]],
  [
    "a reordered header",
    `${HEADER}${NITRA}Area;Town;People\n${REST.join("").replace(/(.*);(.*)/g, "$2;$1")}`,
    ["header_changed"],
  ],
  [
    "a second table",
    `${HEADER}${BODY}\nRivers\nRiver;Length;Flow\nVáh;403;152\n`,
    ["second_table"],
  ],
])("%s", async (_, text, codes, identifiers = NAMES) => {
  expect(await read(text)).toMatchObject({ identifiers, rows: ROWS, codes });
});

test.each<[string, string, number, string[]]>([
  ["a party called Spolu", `${HEADER}${BODY}SPOLU;7;0,5\n`, 5, ["totals_kept"]],
  ["a subtotal", `${HEADER}${NITRA}Total;10;1,5\n${REST.join("")}`, 5, ["totals_kept"]],
  ["a sum without a label", `${HEADER}${BODY};150;12\n`, 5, ["totals_kept"]],
  ["a company called Total", "Name;Seat;Sum\nShell;London;1\nTotal;Paris;1\n", 2, []],
  [
    "a last record with one value",
    "Name;Sum\nShell;1\nTotal S.A.;2\nOMV;4\nEni;\n",
    4,
    ["totals_kept"],
  ],
  ["a first record with a stray", `${HEADER}Trnava;unknown;\n${BODY}`, 5, ["stray_in_numbers"]],
  [
    "a first record with nothing known",
    `${HEADER}Trnava;n/a;-\n${BODY}`,
    5,
    ["placeholder_emptied"],
  ],
  ["a sum under any name", `${HEADER}${BODY}Slovakia;150;12\n`, 5, ["totals_kept"]],
  ["a first record in lower case", "Name;Kind\nname;dog\neva;cat\n", 2, []],
  [
    "a first record with one word twice",
    `${HEADER}Trnava;TBD;TBD\n${BODY}`,
    5,
    ["stray_in_numbers"],
  ],
  [
    "a title with a comma over words",
    "Towns, 2021\nTown,Region,Kind\nNitra,West,a\nMartin,North,b\n",
    2,
    ["preamble_skipped"],
  ],
  ["ditto marks", 'Name,Town,Sum\nA,Nitra,1\nB,",2\nC,",3\n', 2, ["quote_doubt"]],
  ["lines saved as cells", '"Town;Sum"\n"Nitra;1"\n', 1, ["lines_in_one_cell"]],
  ["garbled letters", "Town;Sum\nKoÅ¡ice;1\n", 1, ["letters_garbled"]],
  ["a first record that counts", "a,b,c\n1,2,3\nfour,5,6\n7,8,9\n", 3, ["stray_in_numbers"]],
  ["a short row", `${HEADER}${BODY}Trnava;5`, 5, ["row_short"]],
  ["only words", "Town;Region\nNitra;West\nLevice;West\n", 2, []],
  ["only words and no header", "Nitra;West\nLevice;West\nŠaľa;West\n", 3, ["header_missing"]],
  ["a total beside a word", "Name;Unit;Sum\na;kg;5\nb;kg;6\nSpolu;kg;11\n", 3, ["totals_kept"]],
  ["codes and no header", "SK010;Bratislavský\nSK021;Trnavský\n", 2, ["header_missing"]],
  ["addresses and no header", "eva@example.org\njan.k@example.com\n", 2, ["header_missing"]],
  ["decimals and no header", "1,5\n2,25\n", 2, ["delimiter_doubt", "header_missing"]],
  ["a record with the header's words", "From;To;Km\nA;B;1\nTo;From;2\n", 2, []],
  ["only a header", HEADER, 0, ["no_records"]],
])("no record is lost to %s", async (_, text, records, codes) => {
  expect(await read(text)).toMatchObject({ records, codes });
});

test.each([
  ["totals_skipped", "Spolu;7;\n", 1],
  ["note_skipped", "\nTrnava;;\nSenec;;\n", 2],
  ["second_table", "\nTrnava;unknown;\nSenec;5;1,5\n", 2],
])("rows left out with %s can be kept", async (code, tail, more) => {
  const text = HEADER + BODY + tail;
  const warnings = [{ code, params: { setting: "keepRows" } }];
  expect(await read(text)).toMatchObject({ records: 4, warnings });
  expect(await read(text + HEADER, { keepRows: true })).toMatchObject({ records: 4 + more });
});

test.each([
  "Ján;Novák\nEva;Malá\nIvo;Veľký\n",
  "Mesto Nitra\nMesto Martin\nŠaľa\n",
  "Eva;12A\nJán;5\nIvo;6\n",
  "Eva;NULL\nJán;5\nIvo;6\n",
])("a first row that is a header only by its place is doubted: %j", async (text) => {
  const warnings = [{ code: "header_doubt", params: { line: 1, setting: "headerLines" } }];
  expect(await read(text)).toMatchObject({ warnings });
  expect(await read(text, { headerLines: 0 })).toMatchObject({ records: 3 });
});

test.each([
  ["Zoznam 2021\n\nObec\nNitra\nŠaľa\n", ["obec"], []],
  ["Zoznam\nObec\nNitra\nŠaľa\n", ["obec"], ["preamble_skipped"]],
  ["Zostava;Strana 1\nMeno;Dar\nEva;5\nIvo;6\n", ["meno", "dar"], ["preamble_skipped"]],
  ["Názov školy;Riaditeľ\nLipová;Malá\nHorná;Novák\n", ["nazov_skoly", "riaditel"], []],
  [
    "Firm;Seat;\n;Street;Town\nAlfa;Dlhá;Nitra\nBeta;Nová;Šaľa\n",
    ["firm", "seat_street", "seat_town"],
    [],
  ],
])("usual names show the header of %j", async (text, identifiers, codes) => {
  expect(await read(text)).toMatchObject({ identifiers, records: 2, codes });
});

test("quotes that were not doubled inside quotes", async () => {
  const { rows } = await read('Name;Sum\n"Hotel "Lux" a.s.";1\n"A" a "B";2\n"""a ""b"" c""";4\n');
  expect(rows.map(([name]) => name)).toEqual(['Hotel "Lux" a.s.', '"A" a "B"', '"a "b" c"']);
});

test("long names that differ at the end stay apart", async () => {
  const name = "very long name ".repeat(6);
  const { identifiers, columns } = await read(`${name}2020;${name}2021\n1;2\n`);
  expect(new Set(identifiers).size).toBe(2);
  expect(columns.map(({ title }) => title.slice(-4))).toEqual(["2020", "2021"]);
});

test("settings override the header", async () => {
  const text = `Report\nMesto;Ľudia;Plocha\nmeno;ks;km\ntown;people;area\n${BODY}`;
  const file = await read(text, { headerLines: 4, titleLine: 2, identifierLine: 4 });
  expect(file).toMatchObject({ identifiers: NAMES, rows: ROWS, codes: [] });
  expect(file.columns.map(({ title }) => title)).toEqual(["Mesto", "Ľudia", "Plocha"]);
  expect(await read(HEADER + BODY, { headerLines: 0 })).toMatchObject({ records: 5 });
  expect(await read(BODY, { headerLines: 1 })).toMatchObject({ rows: ROWS.slice(1), codes: [] });
});
