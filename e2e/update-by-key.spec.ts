import { expectNotice, press } from "./support/forms";
import { expect, expectAccessible, JOB, test } from "./support/test";
import { signInAs } from "./support/users";

const HEADER = "Licence,Pharmacy,Staff\n";
const FIRST = `${HEADER}L-1,U Anjela,4\nL-2,Salvator,6\nL-3,Centrum,3\nL-4,Pod hradom,2\n`;
const SECOND = `${HEADER}L-1,U Anjela,4\nL-2,Salvator,9\nL-3,Centrum,3\nL-5,Na korze,5\n`;

test("an editor compares a new edition, imports it, settles a conflict and undoes it", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("pharmacies", FIRST);
  const { key } = await signInAs(page, portal, { roles: ["data_editor"] });
  const headers = { authorization: `Bearer ${key}` };
  const api = "/api/v1/datasets/pharmacies";
  const get = async (path: string) => (await request.get(api + path, { headers })).json();
  const published = async () =>
    (await get("/records")).data.map(
      (record: Record<string, unknown>) => `${record.licence} ${record.pharmacy} ${record.staff}`,
    );
  await request.patch(`${api}/records/3`, { headers, data: { pharmacy: "Centrál" } });
  const earlier = await published();

  await page.goto("/en/datasets/pharmacies");
  await page.getByText("Manage", { exact: true }).click();
  await page.getByRole("link", { name: "Import a file" }).click();
  const file = { name: "june.csv", mimeType: "text/csv", buffer: Buffer.from(SECOND) };
  await page.getByLabel("File", { exact: true }).setInputFiles(file);
  await expectNotice(page, "Uploaded");
  await press(page, "Continue");
  await page.getByText("Update by key").click();
  await page.getByRole("checkbox", { name: "Licence" }).check();
  await page.getByLabel("Suspend them").check();
  await press(page, "Save mapping");
  await expect(page.getByRole("button", { name: "Mapping saved" })).toBeVisible();
  await expectAccessible(page);
  await press(page, "Compare with the dataset");
  const figures = page.getByRole("main").locator("dl").first();
  await expect(figures).toHaveText(
    "New1Changed1Unchanged2Missing from the file1Conflicting values1",
    JOB,
  );
  await expect(page.getByRole("insertion")).toHaveText(["9", "Centrum"]);
  await expectAccessible(page);
  expect(await published()).toEqual(earlier);

  await press(page, "Start the import");
  await expect(page.getByRole("heading", { name: "The dataset was updated" })).toBeVisible(JOB);
  const result = page.url();
  expect(await published()).toEqual(["L-1 U Anjela 4", "L-2 Salvator 9", "L-3 Centrál 3"]);
  expect((await get("/conflicts")).data).toMatchObject([
    { record_id: 3, field: "pharmacy", value: "Centrál", file_value: "Centrum" },
  ]);
  await page.getByRole("link", { name: "Settle the conflicts" }).click();
  await expect(page.getByRole("heading", { name: "1 conflict to settle" })).toBeVisible();
  await expectAccessible(page);
  await press(page, "Accept: Pharmacy, Record 3");
  await expect(page.getByText("There are no conflicts to settle")).toBeVisible();
  expect(await published()).toContain("L-3 Centrum 3");

  async function imported(query: string) {
    const response = await request.post(`${api}/imports?${query}`, {
      headers,
      data: `${HEADER}L-1,U Anjela,4\n`,
    });
    const read = async () =>
      (await request.get(String(response.headers().location), { headers })).json();
    await expect.poll(async () => (await read()).status, JOB).toMatch(/done|failed/);
    return read();
  }
  expect((await imported("max_withdrawn=0.5")).error.code).toBe("import_withdraws_too_much");
  expect(await imported("key=licence&key=staff&missing=keep")).toMatchObject({
    ...{ created: 0, unchanged: 1, missing: 3, suspended: 0 },
  });

  await page.goto(result);
  await press(page, "Undo the import");
  await press(page.getByRole("dialog"), "Undo the import");
  await expectNotice(page, "1 record was removed. 3 records are as they were before.");
  expect(await published()).toEqual(earlier);
  await page.goto("/en/datasets/pharmacies/records/2");
  await expect(page.getByText("Import undone")).toBeVisible();

  await page.goto(`/en/admin/datasets/${(await get("")).id}/import-settings`);
  await expect(page.getByLabel("Suspend them")).toBeChecked();
  await page.getByRole("checkbox", { name: "Licence" }).uncheck();
  await press(page, "Save");
  await expectNotice(page, "The import settings were saved.");
  expect(await imported("")).toMatchObject({ created: 1 });
});
