import assert from "node:assert/strict";
import { LIMITS } from "@/lib/limits";
import { type Question, sampleOf } from "./questions";

type Flat = Record<string, string | number | null>;

/** The benchmark loads its file as Slovak. */
const alphabet = new Intl.Collator("sk");

function compare(a: Flat[string] | undefined, b: Flat[string] | undefined): number {
  return typeof a === "number" ? a - Number(b) : alphabet.compare(String(a), String(b));
}

function checkOrder(records: Flat[], sort: string): void {
  const field = sort.replace(/^-/, "");
  const sign = field === sort ? 1 : -1;
  records.slice(1).forEach((record, at) => {
    const before = records[at] ?? {};
    const order =
      sign * compare(before[field], record[field]) || compare(before._record_id, record._record_id);
    assert.ok(order < 0, `out of order by ${sort}`);
  });
}

/** Throws unless the reply has the right total, and a full page of fitting records in order. */
export function checkListing(body: string, question: Question, columns: readonly string[]): void {
  const { data, total } = JSON.parse(body) as { data: Flat[]; total: number };
  const parameters = new URLSearchParams(question.parameters);
  const filtered = [...parameters.keys()].some((name) => name !== "sort" && name !== "page");
  assert.equal(total, filtered ? Math.min(question.total, LIMITS.exactTotal) : question.total);
  assert.equal(data.length, Math.min(50, total));
  for (const record of data) {
    assert.ok(question.counts(sampleOf(columns.map((name) => String(record[name] ?? "")))));
  }
  const [sort, page] = [parameters.get("sort"), parameters.get("page")];
  checkOrder(data, sort ?? "_record_id");
  if (page && !sort) assert.equal(data[0]?._record_id, (Number(page) - 1) * 50 + 1);
}

export function checkSearch(body: string, question: Question): void {
  const { data } = JSON.parse(body) as { data: { total: number }[] };
  assert.equal(
    data.reduce((sum, group) => sum + group.total, 0),
    question.total,
  );
}
