import type { Locator, Page } from "@playwright/test";
import { expectNotice, fillIn, press } from "./support/forms";
import { scriptsHaveStarted } from "./support/scripts";
import { expect, expectAccessible, test } from "./support/test";
import { createUser, signInAs } from "./support/users";

const CSV = "Firm,Paid\nAcme,yes\nOther,no\n";

const follow = (within: Page | Locator, name: string) =>
  within.getByRole("link", { name, exact: true }).click();
const comment = (page: Page, text: string) => page.getByRole("article").filter({ hasText: text });

async function post(page: Page, text: string) {
  await fillIn(page, { "Your comment": text });
  await press(page, "Post comment");
  await expect(comment(page, text)).toBeVisible();
  await expect(page.getByLabel("Your comment")).toHaveValue("");
}

test("an unsent comment outlives a reply, a deletion and a change of language", async ({
  page,
  portal,
  openOtherBrowser,
}) => {
  await portal.load("unsent", CSV);
  await signInAs(page, portal);
  await page.goto("/en/datasets/unsent/discussion");
  await post(page, "A question");
  await post(page, "A comment that fills the screen. ".repeat(200).trim());
  await post(page, "Third");
  await fillIn(page, { "Your comment": "Half a thought" });
  await follow(comment(page, "A question"), "Reply");
  await fillIn(page, { "Your reply": "An answer" });
  await press(page, "Post reply");
  await follow(comment(page, "Third"), "Delete");
  await press(page, "Delete for good");
  await expect(comment(page, "Third")).toHaveCount(0);
  await expect(page.getByLabel("Your comment")).toHaveValue("Half a thought");
  await follow(page, "Slovensky");
  await expect(page.getByLabel("Váš komentár")).toHaveValue("Half a thought");

  const visitor = await openOtherBrowser();
  await visitor.goto("/en/datasets/unsent/discussion");
  await follow(comment(visitor, "A question"), "Reply");
  await visitor.getByRole("main").locator('a[href*="/sign-up"]').click();
  await expect(visitor).toHaveURL(/sign-up/);
  await visitor.locator('[name="login"]').fill("replying");
  await visitor.locator('[name="email"]').fill("replying@example.org");
  await visitor.locator('[name="password"]').fill("a password for tests");
  await visitor.keyboard.press("Enter");
  await expect(comment(visitor, "A question").getByLabel("Your reply")).toBeInViewport();
  await expect(visitor).toHaveURL(/&do=reply#comment-\d+$/);
});

test("a change of language asks before it drops unsent conditions", async ({ page }) => {
  await page.goto("/sk/datasets/contracts/search");
  await scriptsHaveStarted(page);
  const questions: string[] = [];
  page.on("dialog", (dialog) => {
    questions.push(dialog.message());
    return dialog.dismiss();
  });
  await follow(page, "English");
  await expect(page).toHaveURL("/en/datasets/contracts/search");
  await scriptsHaveStarted(page);
  await page.locator("[name=value]").fill("Nitra");
  await follow(page, "Slovensky");
  expect(questions).toEqual([expect.stringContaining("not saved")]);
  await expect(page.locator("[name=value]")).toHaveValue("Nitra");
});

test("a removed favourite is put back with its note", async ({ page, portal }) => {
  await portal.load("starred", CSV);
  await signInAs(page, portal);
  await page.goto("/en/datasets/starred/favourite");
  await fillIn(page, { Note: "Ask about Acme" });
  await press(page, "Save");
  await expectNotice(page, "Saved.");
  for (const path of ["/en/account/favourites", "/en/datasets/starred/favourite"]) {
    await page.goto(path);
    await press(page, "Remove");
    await expect(page.getByText("Ask about Acme")).toHaveCount(0);
    await press(page, "Put it back");
    await expectNotice(page, "The favourite is back");
    await expect(page.getByRole("button", { name: "Put it back" })).toHaveCount(0);
  }
  await expect(page.getByLabel("Note")).toHaveValue("Ask about Acme");
});

test("an editor sees a lock before typing, and is asked before a change of language drops an edit", async ({
  page,
  portal,
  request,
  openOtherBrowser,
}) => {
  await portal.load("barred", CSV);
  const { key } = await createUser(portal, { superUser: true });
  const data = { _locked: true };
  await request.patch(`/api/v1/datasets/barred/records/1?api_key=${key}`, { data });
  const clerk = await openOtherBrowser();
  await signInAs(clerk, portal, { rights: ["edit_record"] });
  await clerk.goto("/en/datasets/barred/records/1/edit");
  await expectNotice(clerk, "needs the right “Edit locked records”");
  await expect(clerk.getByLabel("Firm")).toHaveCount(0);
  await expectAccessible(clerk);

  await signInAs(page, portal, { superUser: true });
  await page.goto("/en/datasets/barred/records/1/edit");
  await expectNotice(page, "It stays locked");
  await scriptsHaveStarted(page);
  await fillIn(page, { Firm: "Acme Ltd" });
  const questions: string[] = [];
  page.once("dialog", (dialog) => {
    questions.push(dialog.message());
    return dialog.dismiss();
  });
  await follow(page, "Slovensky");
  expect(questions).toEqual([expect.stringContaining("not saved")]);
  await expect(page.getByLabel("Firm")).toHaveValue("Acme Ltd");
});

test("a flag has its own words in each language", async ({ page, portal, request }) => {
  await portal.load("flagged", CSV);
  const { key } = await signInAs(page, portal, { superUser: true });
  const field = `/api/v1/datasets/flagged/fields/paid?api_key=${key}`;
  await request.patch(field, { data: { format: "flag", format_argument: "paid, unpaid" } });
  const { id, fields } = await (await request.get("/api/v1/datasets/flagged")).json();
  await page.goto(`/en/admin/datasets/${id}/fields/${fields[1].id}`);
  await fillIn(page, { "Words for yes and no (Slovak)": "uhradená, neuhradená" });
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`/en/admin/datasets/${id}`);
  const described = await (await request.get("/api/v1/datasets/flagged")).json();
  expect(described.fields[1]).toMatchObject({
    format_argument: "paid, unpaid",
    format_translations: { sk: "uhradená, neuhradená" },
  });
  await page.goto("/sk/datasets/flagged");
  await expect(page.getByRole("row", { name: /Other/ })).toContainText("neuhradená");
  await page.goto("/en/datasets/flagged");
  await expect(page.getByRole("row", { name: /Other/ })).toContainText("unpaid");
});
