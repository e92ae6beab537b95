import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isRefusal } from "@/lib/base/errors/refusal";
import { SEED } from "@/test/seed";
import { RowParser } from "./csv-rows";
import { takeTidyRows } from "./tidy-rows";

class LibraryAlone extends RowParser {
  protected override isTidy = false;
}

const delimiter = fc.constantFrom(",", ";", "\t", " ", "¦");

function read(parser: RowParser, pieces: Buffer[]) {
  try {
    return [...pieces.flatMap((piece) => parser.feed(piece)), ...parser.feed()];
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { code: error.code, params: error.params };
  }
}

test("any text is read as csv-parse alone reads it, wherever it is cut", () => {
  const common = fc.constantFrom(
    "a",
    "č",
    "😀",
    "|",
    "|",
    '"',
    '""',
    '"b"',
    "\n",
    "\n",
    "\r\n",
    " ",
  );
  const rare = fc.constantFrom("\r", "\t", "\0", "\u00a0", "\ufeff", "\u3000", "\f", "=", "\\");
  const unit = fc.oneof({ arbitrary: common, weight: 8 }, { arbitrary: rare, weight: 1 });
  const files = fc.tuple(fc.array(unit, { maxLength: 30, size: "max" }), delimiter, fc.nat(40));
  for (const [units, mark, cut] of fc.sample(files, { seed: SEED, numRuns: 3000 })) {
    const text = units.join("").replaceAll("|", mark);
    const bytes = Buffer.from(text);
    const pieces = [bytes.subarray(0, cut), bytes.subarray(cut)];
    expect(read(new RowParser(mark), pieces), JSON.stringify([text, mark, cut])).toEqual(
      read(new LibraryAlone(mark), [bytes]),
    );
  }
});

test("whatever a CSV writer makes is tidy", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "č", '"', ",", ";", "\n", "\r\n", "b c") });
  const files = fc.tuple(fc.array(fc.array(cell, { minLength: 2 })), delimiter, fc.boolean());
  for (const [rows, mark, quoted] of fc.sample(files, { seed: SEED, numRuns: 300 })) {
    const options = { delimiter: mark, quoted, quoted_match: /\n/, record_delimiter: "\r\n" };
    const taken: string[][] = [];
    const left = takeTidyRows(Buffer.from(stringify(rows, options)), mark, (c) => taken.push(c));
    expect([taken, left.rest.length, left.isTidy]).toEqual([rows, 0, true]);
  }
});
