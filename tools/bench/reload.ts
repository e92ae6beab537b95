import assert from "node:assert/strict";
import { datacamp } from "@/test/portal";
import { COLUMNS, contracts, writeContracts } from "./contracts";
import { seconds } from "./measure";

const ONE_IN = 100;

function* nextEdition(records: number): Generator<string[]> {
  let number = 0;
  for (const values of contracts(records)) {
    yield ++number % ONE_IN === 0 ? values.with(COLUMNS.indexOf("amount"), "1.23") : values;
  }
}

/** How long the dataset takes to update by key from an edition with some amounts changed. */
export async function timeReload(file: string, records: number): Promise<number> {
  await writeContracts(file, nextEdition(records));
  const flags = ["--dataset=contracts", "--key=contract_no", "--publish", "--json"];
  return seconds(async () => {
    const { stdout, stderr } = await datacamp(["load", file, ...flags], {});
    const { created, updated } = JSON.parse(stdout || "{}");
    assert.deepEqual({ created, updated }, { created: 0, updated: records / ONE_IN }, stderr);
  });
}
