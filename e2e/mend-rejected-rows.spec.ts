import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { workbook } from "@/test/import/workbook";
import { expectNotice, fillIn, press } from "./support/forms";
import { scriptsHaveStarted } from "./support/scripts";
import { expect, expectAccessible, JOB, test } from "./support/test";
import { signInAs } from "./support/users";

const FIRST = "Name;Fee;Day\nAnna;10,50 €;25.12.2020\n";
const MORE = `Name;Fee;Day
Boris;$7;25.12.2020
- Cyril;-200,50 €;soon
Dana;much;1.2.2021
Eva;much;2.2.2021
`;

async function choose(page: Page, label: string, name: string, buffer: Buffer) {
  await scriptsHaveStarted(page);
  const file = { name, mimeType: "application/octet-stream", buffer };
  await page.getByLabel(label, { exact: true }).and(page.locator("input")).setInputFiles(file);
  await expectNotice(page, "Uploaded");
}

test("an editor mends rejected rows in the browser, in a workbook and through the API", async ({
  page,
  portal,
  request,
}) => {
  await portal.run(["load", "-", "--dataset", "dues", "--publish"], FIRST);
  const { key } = await signInAs(page, portal, { roles: ["data_editor"] });
  await page.goto("/en/admin/imports/new");
  await page.getByLabel("Import into").selectOption({ label: "dues" });
  await choose(page, "File", "more.csv", Buffer.from(MORE));
  await press(page, "Continue");
  await expectNotice(page, "the field is in €, but 1 value is not, on line 2: 1 × $ (“$7”)");
  await press(page, "Start the import");
  await page.getByRole("button", { name: "Import the good rows" }).click(JOB);
  await expect(page.getByRole("heading", { name: "3 rows to mend" })).toBeVisible(JOB);
  await expectAccessible(page);

  const row = page.getByRole("form", { name: "Line 3" });
  await expect(row.getByLabel("Day")).toHaveAccessibleDescription(/This is not a date/);
  await fillIn(row, { Day: "31.2.2021" });
  await press(row, "Import line 3");
  await expect(row.getByLabel("Day")).toHaveAccessibleDescription(/has no such day/);
  await fillIn(row, { Day: "3.2.2021" });
  await press(row, "Import line 3");
  await expectNotice(page, "Line 3 was imported.");

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download 2 rows to mend" }).click();
  const csv = await readFile(await (await download).path(), "utf8");
  const rows = [
    ["_line", "_problem", "Name", "Fee", "Day"],
    [3, "", "Again", 1],
    [4, "", "Dana", 1.25, "1.2.2021"],
  ];
  await choose(page, "Mended file", "mended.xlsx", await workbook({ Sheet1: { rows } }));
  await press(page, "Import the mended file");
  await expectNotice(page, "1 row was imported. 1 was left out");
  await expect(page.getByRole("heading", { name: "1 row to mend" })).toBeVisible();

  const headers = { Authorization: `Bearer ${key}` };
  const path = `/api/v1/imports/${page.url().split("/").at(-1)}/rejected`;
  const reply = await request.post(path, { headers, data: csv.replaceAll("much", "5,5") });
  expect(await reply.json()).toMatchObject({
    ...{ stored: 1, rejected: 0, ignored: 1 },
    import: { created: 4, rejected: 0, bad_values: [] },
  });
  const stored = await request.get("/api/v1/datasets/dues/records?status=new", { headers });
  expect((await stored.json()).data).toMatchObject([
    { name: "Boris" },
    { name: "- Cyril", fee: -200.5, day: "2021-02-03" },
    { name: "Dana", fee: 1.25, day: "2021-02-01" },
    { name: "Eva", fee: 5.5 },
  ]);
});
