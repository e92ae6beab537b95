import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

test("a forbidden page is explained without JavaScript, and works with it", async ({
  page,
  portal,
  openOtherBrowser,
}) => {
  await signInAs(page, portal);
  const storageState = await page.context().storageState();
  const plain = await openOtherBrowser({ storageState, javaScriptEnabled: false });
  expect((await plain.goto(`${portal.url}/sk/admin/users`))?.status()).toBe(403);
  await plain.getByRole("main").getByRole("link").click();
  await expect(plain).toHaveURL(`${portal.url}/sk`);

  expect((await page.goto("/en/admin/users"))?.status()).toBe(403);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("You may not open this page");
  await expectAccessible(page);
  // Whoever is signed in under the wrong account leaves it from here.
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page.getByRole("link", { name: "Sign in" }).first()).toBeVisible();
});
