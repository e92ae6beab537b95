// Reads each CSV of a csv-spectrum folder with the built command and compares it with its JSON.
import { deepStrictEqual, ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2];
const cases = readdirSync(folder).filter((name) => name.endsWith(".csv"));
ok(cases.length > 0, `${folder} has no CSV files`);

for (const name of cases) {
  const path = join(folder, name);
  const output = execFileSync(process.execPath, ["bin/datacamp.mjs", "inspect", path, "--rows"]);
  const [names, ...rows] = String(output).trim().split("\n").map(JSON.parse);
  const records = rows.map((row) =>
    Object.fromEntries(row.map((value, at) => [names[at], String(value ?? "")])),
  );
  deepStrictEqual(records, JSON.parse(readFileSync(path.replace(/csv$/, "json"), "utf8")), name);
  console.log(`ok   ${name}`);
}
