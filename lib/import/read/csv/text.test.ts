import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { read } from "@/test/import/read";
import type { InputFile } from "../../input-file";
import { previewTable } from "../analysis";
import { openTable } from "../table";

const SLOVAK = "Ľubica Šťastná, Považský Chlmec";

describe("encodings", () => {
  test.each([
    ["utf-8", SLOVAK],
    ["utf-16le", SLOVAK],
    ["utf-16be", SLOVAK],
    ["windows-1250", SLOVAK],
    ["iso-8859-2", SLOVAK],
    ["cp852", SLOVAK],
    ["windows-1250", "KOŠICE – PÄŤ RÔŽ"],
    ["windows-1250", "Świnoujście, Dąbrowa Górnicza"],
    ["iso-8859-2", "Świnoujście, Dąbrowa Górnicza"],
    ["windows-1250", "Győr, Hódmezővásárhely"],
    ["windows-1252", "Forlì, Cantù, città"],
    ["windows-1252", "Crème brûlée à Besançon"],
    ["windows-1252", "España, Logroño, Cádiz"],
    ["windows-1252", "Tromsø og Ålesund, Bodø"],
    ["windows-1252", "over £25,000"],
    ["windows-1251", "Нижний Новгород"],
  ])("%s: %s", async (encoding, value) => {
    for (const addBOM of [true, false]) {
      const file = await read(iconv.encode(`id;name\r\n1;${value}\r\n`, encoding, { addBOM }));
      expect(file).toMatchObject({ identifiers: ["id", "name"], rows: [["1", value]], codes: [] });
    }
  });

  const plain = `id,name\n${"1,plain\n".repeat(20_000)}`;

  test("the first accent may come on the last line", async () => {
    const { rows } = await read(iconv.encode(`${plain}2,Šaľa`, "windows-1250"));
    expect(rows.at(-1)).toEqual(["2", "Šaľa"]);
  });

  test("a character may straddle the pieces that a file is read in", async () => {
    const value = `x${"😀".repeat(40_000)}`;
    for (const encoding of ["utf-8", "utf-16le", "utf-16be"]) {
      const { rows } = await read(iconv.encode(`id,name\n12,${value}`, encoding, { addBOM: true }));
      expect(rows[0]?.[1] === value).toBe(true);
    }
  });

  test("one letter that two code pages explain is a doubt", async () => {
    const { warnings } = await read(iconv.encode("id,name\n1,Bytča\n", "windows-1250"));
    expect(warnings).toMatchObject([{ params: { value: "Bytča", setting: "encoding" } }]);
  });

  test("UTF-8 with a line in another encoding is refused at that line", async () => {
    const bytes = Buffer.concat([
      Buffer.from(`${plain}2,Šaľa\n3,Žilina\n`),
      iconv.encode("4,Šaľa", "cp1250"),
    ]);
    await expect(read(bytes)).rejects.toMatchObject({
      code: "encoding_mixed",
      params: { line: 20_004 },
    });
  });

  test("a wrong setting is refused rather than obeyed", async () => {
    const bytes = iconv.encode("a,b\n1,Šťava", "windows-1250");
    for (const encoding of ["UTF8", "windows-1252"]) {
      await expect(read(bytes, { encoding })).rejects.toMatchObject({
        code: "encoding_wrong",
        params: { line: 2 },
      });
    }
  });

  test.each([
    ["sk", "Dôležitá zmluva o dodávke ľadu pre mestskú časť Petržalka, päť kusov"],
    ["cs", "Důležitá smlouva o dodávce pro město Přerov, čtyři kusy dřeva"],
    [undefined, "A contract with the café"],
  ])("the language is %s", async (language, text) => {
    expect((await read(`id;text\n1;${text}`)).language).toBe(language);
  });
});

describe("separators and quotes", () => {
  test.each<[string, (string | null)[][]]>([
    [
      "a\tb\rx, y\t\rz\t1\r",
      [
        ["x, y", null],
        ["z", "1"],
      ],
    ],
    [
      "a|b\r\r\nx|1\r\r\ny|2\n\x1a",
      [
        ["x", "1"],
        ["y", "2"],
      ],
    ],
    ["sep=;\na,b;c\nx,y;1\n", [["x,y", "1"]]],
    [
      "1,5;2,5\n3,5;4,5\n",
      [
        ["1.5", "2.5"],
        ["3.5", "4.5"],
      ],
    ],
    [
      "tags,n\na;b;c,1\nd;e;f,2\n",
      [
        ["a;b;c", "1"],
        ["d;e;f", "2"],
      ],
    ],
    ["amount\n1,5\n2,25\n3\n", [["1.5"], ["2.25"], ["3"]]],
    ["name\nSmith, John\nDoe, Jane\n", [["Smith, John"], ["Doe, Jane"]]],
    [
      'a,b\n5" pipe,1\n"Hope" Ltd.,2\n',
      [
        ['5" pipe', "1"],
        ['"Hope" Ltd.', "2"],
      ],
    ],
    [
      'a, b\n"x, y" , 1\nz, "2"\n',
      [
        ["x, y", "1"],
        ["z", "2"],
      ],
    ],
    ['a,b\n"""Hope""\r\nLtd.",="007"\n', [['"Hope"\r\nLtd.', "007"]]],
  ])("%j", async (text, rows) => {
    expect((await read(text)).rows).toEqual(rows);
  });

  test.each([
    ['a,b\n"x\r\ny",1\nz,"2\nw,3\n', "quote_not_closed", 4, 2],
    ['a,b\n"x,1\ny,2\n"z",3\n', "quote_not_closed", 2, 1],
    ['a,b\n1,"say \\"hi\\", twice"\n', "quote_backslash", 2, 2],
  ])("%j is refused at its quote", async (text, code, line, column) => {
    await expect(read(text)).rejects.toMatchObject({ code, params: { line, column } });
  });

  test("a surplus cell is an error if it has a value", async () => {
    const { rows, badValues } = await read('a,b\n"x\ny",1,,\nSmith, J,2\nz,3\nw,4\n');
    expect(rows).toEqual([
      ["x\ny", "1"],
      ["z", "3"],
      ["w", "4"],
    ]);
    expect(badValues).toMatchObject([
      { line: 4, column: 3, value: "2", problem: { code: "cell_surplus" } },
    ]);
  });
});

describe("limits and other formats", () => {
  /** A file of any size that counts what is read of it. */
  function endless(start: string, filler: string, size: number) {
    const piece = Buffer.from(filler.repeat(10_000));
    const file = {
      name: "endless.csv",
      size,
      given: 0,
      *read(_: number, end: number) {
        yield Buffer.from(start);
        for (let at = 0; at < end; at += piece.length) {
          file.given += piece.length;
          yield piece;
        }
      },
    };
    return file satisfies InputFile;
  }

  test("a preview reads only the start of a file", async () => {
    const file = endless("a,b\n", "x,1\n", 2 ** 30);
    const { analysis } = previewTable(await openTable(file, {}, { quick: true }));
    expect(analysis).toMatchObject({
      complete: false,
      columns: [{ type: "string" }, { type: "integer" }],
    });
    expect(file.given).toBeLessThan(2 ** 24);
  });

  test("an open quote is refused long before the end", async () => {
    const file = endless('a,b\nx,"', "x,1\n", 2 ** 30);
    await expect(openTable(file, {}, { quick: true })).rejects.toThrow("quote_runs_on");
    expect(file.given).toBeLessThan(2 ** 24);
  });

  test.each<[string | Uint8Array | InputFile, object]>([
    ["", { code: "file_empty" }],
    [",,\n \n", { code: "file_empty" }],
    [endless("", "x", 2 ** 31 + 1), { code: "file_too_large" }],
    [Array.from({ length: 301 }, (_, at) => `c${at}`).join(), { code: "too_many_columns" }],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), { code: "file_old_excel" }],
    [gzipSync("a,b"), { params: { format: "gzip" } }],
    ["%PDF-1.7", { params: { format: "PDF" } }],
    ['\ufeff[\n {"a": 1}]', { params: { format: "JSON" } }],
    ["<table><tr><td>1</td></tr></table>", { params: { format: "HTML" } }],
    ['<?xml version="1.0"?><rows/>', { params: { format: "XML" } }],
    [Uint8Array.from({ length: 999 }, (_, at) => at * 7), { code: "file_not_text" }],
  ])("refusal %#", async (content, refusal) => {
    await expect(read(content)).rejects.toMatchObject(refusal);
  });
});
