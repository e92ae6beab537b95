import { expectNotice, fillIn, press } from "./support/forms";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

test("a manager lets a colleague in, gives them a role, and blocks them", async ({
  page,
  portal,
  openOtherBrowser,
}) => {
  await signInAs(page, portal, { roles: ["user_manager"] });
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).first().click();
  await page.goto("/en/admin/roles");
  await follow("New role");
  await fillIn(page, { "Name (English)": "Doorkeeper", "Name (Slovak)": "Vrátnik" });
  await page.getByLabel("Block users").check();
  await expectAccessible(page);
  await press(page, "Create role");
  await expect(page.getByRole("row", { name: "Doorkeeper" })).toContainText("Block users");
  await expectAccessible(page);

  await follow("Users");
  await follow("New user");
  await fillIn(page, {
    Login: "milan",
    "E-mail": "milan@example.org",
    "Display name": "Milan Šťastný",
  });
  await press(page, "Create user");
  await expectNotice(page, "The user milan is created.");
  await expect(page).toHaveURL(/\/rights$/);
  await follow("Details");
  await press(page, "Make a password link");
  const link = await page.getByRole("figure").locator("code").innerText();
  await expectAccessible(page);

  const colleague = await openOtherBrowser();
  await colleague.goto(link);
  await fillIn(colleague, { "New password": "milan's own" });
  await press(colleague, "Set the password");
  await expectNotice(colleague, "Your new password is set");
  const openUsers = async () => (await colleague.goto(`${portal.url}/en/admin/users`))?.status();
  expect(await openUsers()).toBe(403);
  await expect(
    colleague.getByRole("heading", { name: "You may not open this page" }),
  ).toBeVisible();

  await follow("Roles and rights");
  await page.getByRole("checkbox", { name: /^Doorkeeper.*Block users/ }).check();
  await page.getByLabel("Edit settings and information pages").check();
  await press(page, "Save roles and rights");
  await expectNotice(page, "The roles and rights are saved");
  await page.reload();
  await expect(page.getByLabel(/Block users.*Role: Doorkeeper/)).not.toBeChecked();
  await expect(page.getByLabel(/Edit settings.*Added singly/)).toBeChecked();
  await expectAccessible(page);
  expect(await openUsers()).toBe(200);

  await page.goto("/en/admin/users?q=stastny");
  await expect(page.locator("tbody tr")).toHaveText([
    /milan@example.org.*Doorkeeper1 single right/,
  ]);
  await expectAccessible(page);
  await follow("milan");
  await expect(page.getByText("This user has rights that you lack")).toBeVisible();
  await expect(page.getByLabel("E-mail")).not.toBeEditable();
  await press(page, "Block");
  await press(page.getByRole("dialog"), "Block");
  await expectNotice(page, "The user is blocked.");
  await openUsers();
  await expect(colleague).toHaveURL(/\/en\/login\?next=%2Fadmin%2Fusers/);
  await press(page, "Unblock");
  await expectNotice(page, "The user is unblocked.");
});
