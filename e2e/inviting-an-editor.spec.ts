import { expectNotice, fillIn, press } from "./support/forms";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

test("a manager appoints an editor, hears of a cancelled link, and lets them in", async ({
  page,
  portal,
  openOtherBrowser,
}) => {
  const manager = await signInAs(page, portal, { roles: ["user_manager"], name: "Command line" });
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).first().click();
  const shownLink = page.getByRole("figure").locator("code");
  await page.goto("/en/admin/users/new");
  await fillIn(page, { Login: "olga", "E-mail": "olga@example.org" });
  await press(page, "Create user");
  await page.getByRole("checkbox", { name: /^Data editor/ }).check();
  await press(page, "Save roles and rights");
  await expectNotice(page, "The roles and rights are saved");
  await follow("Make their password link");
  await press(page, "Make a password link");
  const first = await shownLink.innerText();

  await fillIn(page, { "E-mail": "olga.nova@example.org" });
  await press(page, "Save the details");
  await expectNotice(page, "This cancelled the password link of olga");
  await expect(page.getByText("password link was cancelled on")).toBeVisible();
  await expect(shownLink).toBeHidden();
  await expectAccessible(page);
  const colleague = await openOtherBrowser();
  await colleague.goto(first);
  await expectNotice(colleague, "This link was cancelled.");

  await press(page, "Make a password link");
  await expect(shownLink).not.toHaveText(first);
  await colleague.goto(await shownLink.innerText());
  await fillIn(colleague, { "New password": "olga's own" });
  await press(colleague, "Set the password");
  await expectNotice(colleague, "Your new password is set");
  expect((await colleague.goto(`${portal.url}/en/admin/imports`))?.status()).toBe(200);

  await follow("Audit log");
  await follow(`${manager.login} #${manager.id} (Command line)`);
  await expect(page.getByLabel("Author’s login or #number")).toHaveValue(`#${manager.id}`);
  await expect(page.locator("ol[aria-label] > li")).toContainText([
    /link was issued for olga #\d+/,
    /link of olga #\d+ was cancelled/,
    /account olga #\d+ was changed/,
    /link was issued for olga #\d+/,
    /rights of olga #\d+ were changed/,
    /account olga #\d+ was created/,
  ]);
  await expectAccessible(page);
});
