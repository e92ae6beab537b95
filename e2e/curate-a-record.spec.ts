import type { APIRequestContext, Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

const CSV = "Recipient,Amount,Signed,Note\nObec Malá,24.820,2020-02-01,first\n";

function press(page: Page, name: string) {
  return page.getByRole("main").getByRole("button", { name, exact: true }).click();
}

/** Checks record 2 on its page, in the count, in both searches and in the download. */
async function expectPublic(visitor: APIRequestContext, dataset: string, recipient?: string) {
  const text = async (path: string) => (await visitor.get(path)).text();
  const json = async (path: string) => JSON.parse(await text(`/api/v1${path}`));
  const page = await visitor.get(`/en/datasets/${dataset}/records/2`);
  expect(page.status()).toBe(recipient ? 200 : 404);
  const shown = [await page.text(), await text(`/en/datasets/${dataset}`)];
  shown.push(await text(`/api/v1/datasets/${dataset}/export.csv`));
  for (const body of shown) {
    expect([...new Set(body.match(/Žirafa \w+/g))]).toEqual(recipient ? [recipient] : []);
  }
  expect((await json(`/datasets/${dataset}`)).record_count).toBe(recipient ? 2 : 1);
  expect((await json(`/datasets/${dataset}/records?q=zirafa`)).total).toBe(recipient ? 1 : 0);
  expect((await json("/search?q=zirafa")).data).toHaveLength(recipient ? 1 : 0);
}

test("a record's life, as visitors see it at each step", async ({ page, portal, request }) => {
  await portal.load("life", CSV);
  await signInAs(page, portal, { superUser: true, name: "Eva Malá" });
  const history = page.getByRole("listitem").filter({ hasText: "Eva Malá" });
  const offered = page.getByRole("button", { name: /^(Publish|Suspend|Delete|Undelete)$/ });
  async function move(name: string, thenOffered: string[], recipient?: string) {
    await press(page, name);
    await expect(offered).toHaveText(thenOffered);
    await expectPublic(request, "life", recipient);
  }

  await page.goto("/en/datasets/life");
  await page.getByRole("link", { name: "Create record" }).click();
  await page.getByLabel("Recipient").fill("Žirafa Trnva");
  await page.getByLabel("Amount").fill("1 184,15");
  await page.getByLabel("Signed").fill("31.2.2021");
  await press(page, "Create record");
  await expect(page.getByRole("link", { name: /^Signed: / })).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Signed").fill("26. 7. 2021");
  await press(page, "Create record");
  await expect(offered).toHaveText(["Publish", "Suspend", "Delete"]);
  await expectPublic(request, "life");
  await move("Publish", ["Suspend", "Delete"], "Žirafa Trnva");

  await page.getByRole("link", { name: "Edit", exact: true }).click();
  await expect(page.getByLabel("Amount")).toHaveValue("1184.15");
  await expect(page.getByLabel("Signed")).toHaveValue("26 Jul 2021");
  await page.getByLabel("Recipient").fill("Žirafa Trnava");
  await press(page, "Save");
  await expect(history.first()).toContainText(/Recipient.*Žirafa Trnva.*Žirafa Trnava/);
  await expectPublic(request, "life", "Žirafa Trnava");

  await page.getByLabel("Quality").selectOption("Doubtful");
  await press(page, "Save");
  await expect(history.first()).toContainText("Doubtful");
  await expectAccessible(page);
  const seen = await (await request.get("/en/datasets/life/records/2")).text();
  expect(seen).toMatch(/The editors doubt.*Corrected/s);
  expect(seen).not.toMatch(/Eva Malá|Undelete|Restore this version/);

  await press(page, "Restore this version");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Žirafa Trnva");
  await expectPublic(request, "life", "Žirafa Trnva");
  await move("Suspend", ["Publish", "Delete"]);
  await move("Delete", ["Undelete"]);
  await move("Undelete", ["Publish", "Delete"]);
  await move("Publish", ["Suspend", "Delete"], "Žirafa Trnva");

  await press(page, "Destroy");
  await press(page, "Destroy for good");
  await expect(page.getByText("Record 2 is destroyed.")).toBeVisible();
  await expectPublic(request, "life");
  expect((await page.goto("/en/datasets/life/records/2"))?.status()).toBe(404);
});

test("of two editors, the second sees the conflict and keeps their typing", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("conflict", CSV);
  const { key } = await signInAs(page, portal, { roles: ["data_editor"] });
  const api = "/api/v1/datasets/conflict/records/1";
  const headers = { Authorization: `Bearer ${key}` };
  await request.patch(api, { headers, data: { recipient: "Obec Veľká" } });
  const read = async () => (await request.get(api, { headers })).text();
  const before = await read();

  await page.goto("/sk/datasets/conflict/records/1/edit");
  await expect(page.getByLabel("Amount")).toHaveValue("24,820");
  await press(page, "Uložiť");
  await expect(page.getByText("Nič sa nelíšilo")).toBeVisible();
  expect(await read()).toBe(before);

  await page.getByRole("link", { name: "Upraviť", exact: true }).click();
  await page.getByLabel("Amount").fill("1,200");
  await request.patch(api, { headers, data: { amount: 7, note: "theirs" } });
  await press(page, "Uložiť");
  await expect(page.getByRole("table").getByRole("row")).toHaveText([
    /Pole/,
    "Amount24,82071,200",
    "NotefirsttheirsBez úpravy",
  ]);
  await expect(page.getByLabel("Amount")).toHaveValue("1,200");
  await expectAccessible(page);
  await press(page, "Uložiť");
  await expect(page.getByText("Záznam je uložený.")).toBeVisible();
  expect(await read()).toMatch(/"amount":1\.200,.*"note":"theirs"/);
});

test("visitors download none of the editors' code", async ({ page, portal }) => {
  await portal.load("light", CSV);
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => {
    if (response.url().endsWith(".js")) scripts.push(response.text());
  });
  for (const path of ["", "/records/1"]) {
    await page.goto(`/en/datasets/light${path}`, { waitUntil: "networkidle" });
    const code = (await Promise.all(scripts)).join();
    expect(code).toContain("frame.ui");
    expect(code.match(/records\.(bulk|tools|moves|job)|reValidateMode/g)).toBeNull();
    expect(await page.content()).not.toContain("Undelete");
  }
});
