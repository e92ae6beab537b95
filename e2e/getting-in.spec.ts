import { startMailServer } from "@/test/mail-server";
import { expectNotice, fillIn, press } from "./support/forms";
import { expect, expectAccessible, test } from "./support/test";
import { createUser, submitSignIn } from "./support/users";

test("an operator sets up a new portal, and later forgets the password", async ({
  page,
  startPortal,
}) => {
  const mail = await startMailServer();
  try {
    const portal = await startPortal({ env: { SMTP_URL: mail.url } });
    const setupLink = String(/http\S+token=\w+/.exec(portal.greeting));
    await page.goto(setupLink);
    await fillIn(page, { Login: "root", "E-mail": "root@example.org", Password: "the first one" });
    await expectAccessible(page);
    await press(page, "Create the super-user");
    await expectNotice(page, "You are now this portal’s super-user.");
    await expect(page).toHaveURL(`${portal.url}/en/admin`);
    await press(page, "Sign out");
    await expectNotice(page, "You have signed out.");
    await page.goto(setupLink);
    await expectNotice(page, "This link has expired or has been used.");

    for (const login of ["nobody", "root"]) {
      await page.goto(`${portal.url}/en/password`);
      await fillIn(page, { "Login or e-mail": login });
      await press(page, "Send the link");
      await expectNotice(page, "If there is such an account");
    }
    await expectAccessible(page);
    await expect.poll(() => mail.received.flatMap(({ to }) => to)).toEqual(["root@example.org"]);
    await page.goto(String(/http\S+/.exec(mail.received[0]?.text ?? "")));
    await fillIn(page, { "New password": "the second one" });
    await expectAccessible(page);
    await press(page, "Set the password");
    await expect(page.getByText("You are signed in as root.")).toBeVisible();
  } finally {
    await mail.stop();
  }
});

test("a visitor signs up, is told what is wrong, and returns to their page", async ({ page }) => {
  await page.goto("/sk/search?q=obec");
  await page.getByRole("link", { name: "Prihlásiť sa" }).click();
  await page.getByRole("link", { name: "Zaregistrujte sa" }).click();
  await expect(page.getByRole("heading", { name: "Registrácia" })).toBeVisible();
  await fillIn(page, { "Prihlasovacie meno": "zuzana", "E-mail": "zuzana", Heslo: "krátke" });
  await press(page, "Vytvoriť účet");
  const summary = page.getByRole("main").getByRole("alert");
  await expect(summary).toBeFocused();
  await expect(summary).toContainText("8 znakov");
  await expectAccessible(page);
  await summary.getByRole("link", { name: "Zadajte adresu" }).click();
  await expect(page.getByLabel("E-mail")).toBeFocused();

  await fillIn(page, { "E-mail": "zuzana@example.org", Heslo: "dosť dlhé heslo" });
  await press(page, "Vytvoriť účet");
  await expect(page).toHaveURL("/sk/search?q=obec");
  await expect(page.getByRole("link", { name: "zuzana", exact: true })).toBeVisible();
});

test("pages carry the security headers, with a nonce of their own", async ({ request }) => {
  const nonces = new Set<string>();
  for (const path of ["/en/login", "/en/login", "/sk/datasets", "/en/no-such-page"]) {
    const response = await request.get(path);
    const { "content-security-policy": policy = "", ...others } = response.headers();
    const nonce = /script-src 'self' 'nonce-(\S+)' 'strict-dynamic';/.exec(policy)?.[1];
    nonces.add(String(nonce));
    expect(await response.text()).toContain(`nonce="${nonce}"`);
    expect(policy).toMatch(/default-src 'self'.*form-action 'self'; frame-ancestors 'none'/);
    expect(others).toMatchObject({
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
      "referrer-policy": "strict-origin-when-cross-origin",
    });
  }
  expect(nonces.size).toBe(4);
});

test("the icon is also where a browser looks for a feed's", async ({ request }) => {
  const [named, usual] = [await request.get("/icon.svg"), await request.get("/favicon.ico")];
  expect(usual.status()).toBe(200);
  expect(usual.headers()["content-type"]).toBe("image/svg+xml");
  expect(await usual.text()).toBe(await named.text());
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a user signs in on the way to a page, and out again", async ({ page, portal, context }) => {
    const { email, password } = await createUser(portal);
    await page.goto("/en/account/api");
    await submitSignIn(page, email, "not the password");
    await expect(page.getByRole("alert")).toContainText("The login or the password is wrong");
    await expect(page.getByLabel("Login or e-mail")).toHaveValue(email);
    expect(await page.content()).not.toContain("not the password");
    await submitSignIn(page, email, password);
    await expect(page).toHaveURL("/en/account/api");

    const cookies = await context.cookies();
    expect(cookies.find(({ name }) => /session-\w+$/.test(name))).toMatchObject({
      httpOnly: true,
      sameSite: "Lax",
    });
    await press(page, "Sign out");
    await expectNotice(page, "You have signed out.");
    // The sign-in has ended on the server, so a copy of the cookie is worth nothing.
    await context.addCookies(cookies);
    await page.goto("/en/account");
    await page.getByRole("link", { name: "Forgot your password?" }).click();
    await expectNotice(page, "This portal cannot send e-mail.");
  });
});
