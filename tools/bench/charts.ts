import assert from "node:assert/strict";
import { COLUMNS } from "./contracts";
import { json } from "./http";
import { milliseconds } from "./measure";

/** None is requested twice, since Datacamp caches a chart until the dataset changes. */
export const CHARTS: Record<string, string> = {
  "count by month": "by=signed_on.month",
  "sum by year": "by=signed_on.year&measure=amount.sum",
  "sum by city": "by=city&measure=amount.sum",
  "average by supplier": "by=supplier&measure=amount.average",
  "sum by a field with no value twice": "by=contract_no&measure=amount.sum",
};

const MEASURES = ["count", "amount.sum", "amount.average", "bids.sum", "bids.average"];

/** Every measure by every field, but for those above. */
export const OTHER_CHARTS: string[] = COLUMNS.flatMap((field) =>
  MEASURES.map((measure) => `by=${field}&measure=${measure}`),
).filter((chart) => !Object.values(CHARTS).includes(chart));

export function timeChart(url: string, chart: string, records: number): Promise<number> {
  const count = ({ total }: { total: { count: number } }) => total.count;
  return milliseconds(
    () => json(`${url}/api/v1/datasets/contracts/aggregate?${chart}`, count),
    (counted) => assert.equal(counted, records),
  );
}
