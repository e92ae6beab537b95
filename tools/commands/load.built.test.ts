import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { datacamp, temporaryFolder } from "@/test/portal";

const folder = temporaryFolder();
afterAll(folder.remove);

const env = { DATACAMP_DATA_DIR: join(folder.path, "portal") };
const FILE = "Kód,Suma,Deň\n007,12345678901234567.80,01/02/2020\n";

test("inspect prints rows with all their digits, and names the flag for a doubt", async () => {
  const guessed = await datacamp(["inspect", "-"], env, FILE);
  expect(JSON.parse(guessed.stdout)).toMatchObject({
    encoding: "utf-8",
    records: 1,
    columns: [{ type: "string" }, { decimal: "." }, { date_order: "dmy" }],
    warnings: [{ code: "date_order_doubt", message: expect.stringContaining("--date-order") }],
  });
  expect(await datacamp(["inspect", "-", "--rows", "--date-order", "mdy"], env, FILE)).toEqual({
    code: 0,
    stdout: '["kod","suma","den"]\n["007",12345678901234567.80,"2020-01-02"]\n',
    stderr: "",
  });
  const refused = await datacamp(["inspect", "-", "--encoding", "klingon"], env, FILE);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("--encoding: This") });
});

test("load tells bad values by line and column, and can save their rows", async () => {
  const load = (text: string, ...flags: string[]) =>
    datacamp(["load", "-", "--dataset", "gifts", "--json", ...flags], env, text);
  expect(JSON.parse((await load(FILE)).stdout)).toMatchObject({ id: 1, created: 1, updated: 0 });

  const bad = "kod,suma\n1,2\n3,much\n";
  const refused = await load(bad);
  expect(refused).toMatchObject({ code: 1, stdout: "" });
  expect(refused.stderr).toContain("line 3, column 2 (suma): “much”: This is not a number.");

  const rest = join(folder.path, "rest.csv");
  const partly = await load(bad, "--skip-invalid", "--rejected", rest);
  expect(JSON.parse(partly.stdout)).toMatchObject({ created: 1, rejected: 1, warnings: [] });
  expect(readFileSync(rest, "utf8")).toBe(
    "\ufeff_line,_problem,kod,suma\r\n3,suma: This is not a number.,3,much\r\n",
  );
});

test("load updates by a key, which the dataset then keeps", async () => {
  const load = (rows: string, ...flags: string[]) =>
    datacamp(["load", "-", "--dataset", "seats", ...flags], env, `hall,seat,price\n${rows}`);
  await load("A,1,5\nA,2,5\nB,1,7\n", "--key", "hall", "--key", "seat", "--publish");
  expect((await load("A,1,6\nA,2,5\nC,1,9\n", "--missing", "suspend")).stdout).toMatch(
    /^Updated seats by hall and seat as batch \d+: 1 new, 1 changed, 1 unchanged, 1 missing\. Suspended 1 /,
  );
  expect((await load("A,1,6\nA,1,7\n")).stderr).toContain(
    "line 2, column 1 (hall): “A”: Line 3 has",
  );
  expect(JSON.parse((await load("A,1,6\n", "--no-key", "--json")).stdout).created).toBe(1);
});
