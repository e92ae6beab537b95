import { expectNotice, fillIn, press } from "./support/forms";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs, statusWithKey } from "./support/users";

test("a user fills in their profile, and its choices take effect", async ({ page, portal }) => {
  const numbers = Array.from({ length: 30 }, (_, at) => at + 1);
  await portal.load("profile_numbers", ["number", ...numbers].join("\n"));
  const user = await signInAs(page, portal);
  await page.getByRole("link", { name: user.login }).click();
  await fillIn(page, { "E-mail": `new-${user.email}`, "Current password": "wrong" });
  await press(page, "Change the address");
  await expect(page.getByRole("main").getByRole("alert")).toContainText(
    "not your current password",
  );
  await expectAccessible(page);
  await fillIn(page, { "Current password": user.password });
  await press(page, "Change the address");
  await expectNotice(page, "Your e-mail address is changed.");

  await fillIn(page, { "Display name": "Ľubica Malá", About: "<b>Reporter</b>" });
  await page.getByLabel("Records per page").selectOption("10");
  await page.getByRole("combobox", { name: "Language" }).selectOption("sk");
  await press(page, "Save the profile");
  await expectNotice(page, "Váš profil je uložený.");
  await expect(page.getByRole("banner")).toContainText("Ľubica Malá");

  await page.goto(`/en/users/${user.id}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Ľubica Malá");
  await expect(page.getByRole("main")).toContainText("<b>Reporter</b>");
  expect(await page.content()).not.toContain(user.email);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Edit your profile" }).click();
  await expect(page.getByLabel("Display name")).toHaveValue("Ľubica Malá");
  await page.goto("/datasets/profile_numbers");
  await expect(page).toHaveURL("/sk/datasets/profile_numbers");
  await expect(page.locator("tbody tr")).toHaveCount(10);
});

test("a user replaces their key, changes their password and leaves", async ({ page, portal }) => {
  const user = await signInAs(page, portal);
  await page.goto("/en/account/api");
  await press(page, "Replace the key");
  await press(page.getByRole("dialog"), "Replace the key");
  const key = await page.getByRole("figure", { name: "Your key" }).locator("code").innerText();
  await expect(
    page.getByText(`curl -H "Authorization: Bearer ${key}" ${portal.url}/api`),
  ).toBeVisible();
  await expectAccessible(page);
  expect([await statusWithKey(portal, user.key), await statusWithKey(portal, key)]).toEqual([
    401, 200,
  ]);
  await page.reload();
  await expect(page.getByRole("main")).toContainText(
    new RegExp(`${key.slice(0, 9)}….*Last used.*ago`),
  );
  expect(await page.content()).not.toContain(key);

  await page.getByRole("link", { name: "Security" }).click();
  await fillIn(page, { "Current password": user.password, "New password": "a better one" });
  await press(page, "Change the password");
  await expectNotice(page, "Your password is changed.");
  expect(await statusWithKey(portal, key)).toBe(401);

  await press(page, "Close the account…");
  await fillIn(page.getByRole("dialog"), { "Current password": "a better one" });
  await expectAccessible(page);
  await press(page, "Close for good");
  await expectNotice(page, "Your account is closed.");
  await expect(page.getByRole("link", { name: "Sign in" })).toBeVisible();
  expect((await page.goto(`/en/users/${user.id}`))?.status()).toBe(404);
});
