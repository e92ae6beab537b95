import assert from "node:assert/strict";
import type { Answer, Flat } from "./contender";
import { COLUMNS } from "./contracts";
import { matcherOf, PAGE_SIZE, type Question, wordsOf } from "./questions";

const contractNumber = (place: number) => `Z-${String(place).padStart(8, "0")}`;

/** Throws unless the answer has the right total, and a full page of fitting records. */
export function checkAnswer({ records, total }: Answer, asked: Question, countsUpTo: number): void {
  const { q, range, sort, page } = asked;
  const expected = q || range ? Math.min(asked.total, countsUpTo) : asked.total;
  assert.equal(total, expected, JSON.stringify(asked));
  assert.equal(records.length, Math.min(PAGE_SIZE, total));
  const matches = matcherOf(asked);
  for (const record of records) {
    const values = COLUMNS.map((name) => String(record[name] ?? ""));
    assert.ok(matches(values, wordsOf(values)));
  }
  if (page && !sort) assert.equal(records.at(-1)?.contract_no, contractNumber(page * PAGE_SIZE));
}

/** The benchmark loads its file as Slovak. */
const alphabet = new Intl.Collator("sk");

function compare(a: Flat[string] | undefined, b: Flat[string] | undefined): number {
  return typeof a === "number" ? a - Number(b) : alphabet.compare(String(a), String(b));
}

/** Datacamp's order: by the alphabet, empty values last, ties by id. The others sort by bytes. */
export function checkOrder({ records }: Answer, { sort = "_record_id" }: Question): void {
  const field = sort.replace(/^-/, "");
  const sign = field === sort ? 1 : -1;
  records.slice(1).forEach((record, at) => {
    const before = records[at] ?? {};
    const order =
      Number(before[field] === null) - Number(record[field] === null) ||
      sign * compare(before[field], record[field]) ||
      compare(before._record_id, record._record_id);
    assert.ok(order < 0, `out of order by ${sort}`);
  });
}

export function checkPage(html: string, page: number): void {
  assert.ok(html.includes(contractNumber(page * PAGE_SIZE)));
}

export async function checkLines(
  bytes: AsyncIterable<Buffer | string>,
  expected: number,
): Promise<void> {
  let lines = 0;
  for await (const chunk of bytes) {
    for (let at = chunk.indexOf("\n"); at >= 0; at = chunk.indexOf("\n", at + 1)) lines++;
  }
  assert.equal(lines, expected);
}
