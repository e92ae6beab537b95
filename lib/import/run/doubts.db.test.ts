import { afterAll, beforeAll, expect, test } from "vitest";
import { describeProblem } from "@/lib/base/errors/describe";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { createRecord } from "@/lib/records/write/create";
import { editRecord } from "@/lib/records/write/edit";
import { JOB_KINDS } from "@/lib/worker/kinds";
import { type Runner, startRunner } from "@/lib/worker/runner";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { workbook } from "@/test/import/workbook";
import { draft, settled, uploadOf, valuesOf } from "@/test/imports";
import { makeUser } from "@/test/users";
import { fileInMemory } from "../input-file";
import { openBatch } from "../loaders/open";
import { addPart } from "../loaders/parts";
import { importFile } from "./import-file";
import { importUpload, retryImport, startImport } from "./start";

useDatabase();

let runner: Runner;
let editor = VISITOR;
beforeAll(async () => {
  runner = await startRunner(JOB_KINDS);
  editor = await makeUser({ roles: ["data_editor"] });
  const number = { type: "decimal" } as const;
  await makeDataset("money", {
    fields: [
      { identifier: "name" },
      { identifier: "amount", ...number, format: "currency", formatArgument: "€" },
      { identifier: "share", ...number, format: "percentage" },
      { identifier: "plain", ...number },
    ],
  });
});
afterAll(() => runner.stop());

const load = (content: string | Buffer, dataset = "money") =>
  importFile(OPERATOR, fileInMemory("file", content), { dataset });

async function told(field: string, ...values: string[]) {
  const { warnings } = await load(`name;${field}\n${values.map((it) => `a;${it}\n`).join("")}`);
  return warnings.map((warning) => describeProblem(warning));
}

test("a unit that is not the field's is a doubt, with counts and examples", async () => {
  expect(await told("amount", "$100.00", "5 €", "$7", "£2")).toEqual([
    "Column amount: the field is in €, but 3 values are not, from line 2: 2 × $ (“$100.00”), 1 × £ (“£2”). Nothing is converted, so the same numbers then count as €.",
  ]);
  expect(await told("amount", "5 EUR", "€6", "7")).toEqual([]);
  expect((await told("amount", "5%")).join()).toContain("1 × % (“5%”)");
  expect(await told("share", "5%", "6 %")).toEqual([]);
  expect(await told("share", "0.45", "1")).toEqual([]);
  expect((await told("share", "5 €")).join()).toContain("the field is in %");
  expect((await told("share", "45", "0.5")).join()).toContain("“45” on line 2");
  expect(await told("plain", "$5", "6 USD")).toEqual([]);
  expect((await told("plain", "$5", "6 €")).join()).toContain("1 × € (“6 €”)");
  expect((await told("plain", "45%")).join()).toContain("45% is stored as 0.45");

  const titled = await importFile(OPERATOR, fileInMemory("file", "name,Sum (USD)\na,5\n"), {
    dataset: "money",
    mapping: { 1: { field: "amount" } },
  });
  expect(titled.warnings).toMatchObject([{ code: "unit_in_title", params: { written: "$" } }]);

  const rows = [
    ["name", "amount"],
    ["a", [100, "[$$-409]#,##0.00"] as [number, string]],
  ];
  const { warnings } = await load(await workbook({ Data: { rows } }));
  expect(warnings).toMatchObject([{ code: "unit_differs" }]);
});

test("the wizard stops at a unit that its preview did not show", async () => {
  const shown = await draft(editor, "name,amount\nb,$5\n", "money");
  await startImport(editor, shown.id, shown.choices);
  expect(await settled(editor, shown.id)).toMatchObject({ warnings: [{ code: "unit_differs" }] });

  const late = await draft(editor, `name,amount\n${"b,5 €\n".repeat(5100)}c,$6\n`, "money");
  await startImport(editor, late.id, late.choices);
  const stopped = { status: "failed", problem: { code: "unit_differs" } };
  expect(await settled(editor, late.id)).toMatchObject(stopped);
  await retryImport(editor, late.id, { acceptDoubts: true });
  expect(await settled(editor, late.id)).toMatchObject({ status: "done", created: 5101 });
});

test("a loader is told of a unit anywhere in its part", async () => {
  const part = uploadOf('{"amount": 5, "share": 1.5}\n{"amount": "$6"}\n');
  const { warnings } = await addPart(editor, await openBatch(editor, "money"), 1, part);
  expect(warnings).toMatchObject([{ code: "unit_differs", params: { line: 2, values: 1 } }]);
});

test("a typed value in another unit is refused", async () => {
  const create = (values: Record<string, string>) => createRecord(editor, "money", values);
  const refused = (field: string) => ({ fields: { [field]: { code: "value_other_unit" } } });
  await expect(create({ amount: "$100" })).rejects.toMatchObject(refused("amount"));
  await expect(create({ amount: "5%" })).rejects.toMatchObject(refused("amount"));
  await expect(create({ share: "5 €" })).rejects.toMatchObject(refused("share"));
  await create({ amount: "100 EUR", share: "5%", plain: "$3" });
  const edit = editRecord(editor, { dataset: "money", id: 1 }, { values: { amount: "£1" } });
  await expect(edit).rejects.toMatchObject(refused("amount"));
});

test("a currency column of whole values later takes cents", async () => {
  await load("name,fee\na,100 €\nb,250 €\n", "fees");
  await load("name,fee\nc,99.50 €\n", "fees");
  expect((await valuesOf("fees")).map(([, fee]) => fee)).toEqual(["100", "250", "99.50"]);
});

test("another sheet of the same workbook was not imported before", async () => {
  await makeDataset("years", { fields: [{ identifier: "name" }, { identifier: "town" }] });
  const sheet = (name: string) => ({
    rows: [
      ["name", "town"],
      [name, "Nitra"],
    ],
  });
  const file = await workbook({ First: sheet("a"), Second: sheet("b"), Third: sheet("c") });
  async function start(sheet?: string) {
    const { id, choices } = await draft(editor, file, "years");
    await startImport(editor, id, { ...choices, settings: { sheet } });
    await settled(editor, id);
  }
  await start();
  await start("Second");
  for (const again of [undefined, "First", "2"]) {
    await expect(start(again)).rejects.toMatchObject({ code: "repeat_unconfirmed" });
  }
  const send = async () =>
    settled(
      editor,
      await importUpload(editor, "years", uploadOf(file), { settings: { sheet: "3" } }),
    );
  expect((await send()).warnings).toEqual([]);
  expect((await send()).warnings).toMatchObject([{ code: "file_imported_before" }]);
});
