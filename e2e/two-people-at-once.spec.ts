import type { Page } from "@playwright/test";
import { expectNotice, fillIn, press } from "./support/forms";
import { scriptsHaveStarted } from "./support/scripts";
import { expect, expectAccessible, test } from "./support/test";
import { createUser, signInAs, submitSignIn } from "./support/users";

const CSV = "Firm,Town\nAcme,Nitra\n";

const alertOf = (page: Page) => page.getByRole("main").getByRole("alert");

async function open(page: Page, path: string) {
  await page.goto(path);
  await scriptsHaveStarted(page);
}

test("one open form is saved again and again beside a colleague's", async ({
  page,
  portal,
  context,
}) => {
  await signInAs(page, portal, { superUser: true });
  const path = `/en/admin/users/${(await createUser(portal)).id}`;
  const other = await context.newPage();
  for (const each of [page, other]) await open(each, path);
  const control = (on: Page, name: string) => on.locator(`[name="${name}"]`);
  async function save(on: Page, typed: Record<string, string>, button = "Save the details") {
    for (const [name, text] of Object.entries(typed)) await control(on, name).fill(text);
    const answer = on.waitForResponse((response) => response.request().method() === "POST");
    await press(on, button);
    await answer;
    await expect(on.getByRole("button", { name: "Save the details" })).toBeEnabled();
  }

  await save(other, { about: "Theirs" });
  await save(page, { name: "Jana " });
  await expect(control(page, "about")).toHaveValue("Theirs");
  await save(page, { name: "Jana Malá" });
  await save(page, { name: "" });
  await expect(alertOf(page)).toHaveCount(0);

  await save(other, { name: "Eva" });
  await save(page, { name: "Zuzana", about: "Mine" });
  await expect(alertOf(page)).toContainText("Eva");
  await expect(control(page, "name")).toHaveValue("Zuzana");
  await expectAccessible(page);
  await save(page, {}, "Keep theirs and save the rest");
  await expect(control(page, "name")).toHaveValue("Eva");
  await page.reload();
  await expect(control(page, "name")).toHaveValue("Eva");
  await expect(control(page, "about")).toHaveValue("Mine");
});

test("a record's tools say that a colleague saved, and offer a way on", async ({
  page,
  portal,
  request,
}) => {
  await portal.load("overtaken", CSV);
  const { key } = await signInAs(page, portal, { roles: ["data_editor"] });
  const change = (data: object) =>
    request.patch(`/api/v1/datasets/overtaken/records/1?api_key=${key}`, { data });
  await change({ town: "Trnava" });
  await open(page, "/en/datasets/overtaken/records/1");
  const quality = page.getByLabel("Quality", { exact: true });
  await quality.selectOption("unclear");
  await change({ town: "Zvolen", _quality: "doubtful" });

  await press(page, "Restore this version");
  await expect(page.getByRole("dialog")).toContainText("Somebody has changed this record");
  await press(page, "Show the latest");
  await expect(page.locator("ins", { hasText: "Zvolen" })).toBeVisible();
  await page.getByRole("button", { name: "Restore this version" }).last().click();
  await expect(page.locator("ins", { hasText: "Nitra" })).toBeVisible();

  await expect(quality).toHaveValue("unclear");
  await press(page, "Save");
  await expect(alertOf(page)).toContainText("Doubtful");
  await expect(quality).toHaveValue("unclear");
  await press(page, "Save mine anyway");
  await expectNotice(page, "saved");

  await change({ _status: "suspended" });
  await press(page, "Suspend");
  await expect(page.getByRole("dialog")).toContainText("Somebody has changed this record");
});

test("a comment outlives a lost reply and an ended sign-in, and is stored once", async ({
  page,
  portal,
  context,
  expectedErrors,
}) => {
  expectedErrors.push(/ERR_CONNECTION_RESET/);
  await portal.load("resent", CSV);
  const user = await signInAs(page, portal);
  await open(page, "/en/datasets/resent/discussion");
  await fillIn(page, { "Your comment": "Is this right?" });
  await page.route(
    /discussion$/,
    async (route) => {
      await route.fetch();
      await route.abort("connectionreset");
    },
    { times: 1 },
  );
  await press(page, "Post comment");
  await expect(alertOf(page)).toContainText("did not answer");

  await context.clearCookies();
  await press(page, "Post comment");
  await expect(alertOf(page)).toContainText("Your sign-in has ended");
  const opened = context.waitForEvent("page");
  await page.getByRole("link", { name: "Sign in again in a new tab" }).click();
  await submitSignIn(await opened, user.login, user.password);
  await expect((await opened).getByRole("button", { name: "Sign out" })).toBeVisible();
  await press(page, "Post comment");
  await expect(page.getByLabel("Your comment")).toHaveValue("");
  await expect(page.getByRole("article")).toHaveCount(1);

  await fillIn(page, { "Your comment": "Is this right?" });
  await press(page, "Post comment");
  await expect(page.getByRole("article")).toHaveCount(2);
});

test("a refusal that comes after its dialog was closed is still shown", async ({
  page,
  portal,
  context,
}) => {
  await signInAs(page, portal, { superUser: true });
  await open(page, "/en/admin/datasets");
  await press(page, "New category");
  await fillIn(page, { "Title (English)": "Never stored" });
  await context.clearCookies();
  await page.route(/admin\/datasets$/, async (route) => {
    await press(page, "Cancel");
    await route.continue();
  });
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert").filter({ hasText: "Your sign-in has ended" })).toBeVisible();
});

test("without JavaScript, a form whose sign-in ended is sent again by reloading", async ({
  portal,
  openOtherBrowser,
}) => {
  await portal.load("reloaded", CSV);
  const page = await openOtherBrowser({ javaScriptEnabled: false });
  const user = await signInAs(page, portal, { roles: ["data_editor"] });
  await page.goto(`${portal.url}/en/datasets/reloaded/records/1/edit`);
  await fillIn(page, { Town: "Trnava" });
  await page.context().clearCookies();
  await press(page, "Save");
  await expect(page.getByRole("heading")).toHaveText("Your sign-in has ended");
  const opened = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "Sign in again in a new tab" }).click();
  await submitSignIn(await opened, user.login, user.password);
  await expect((await opened).getByRole("button", { name: "Sign out" })).toBeVisible();
  await page.reload();
  await expect(page.getByRole("definition").getByText("Trnava").first()).toBeVisible();
});
