import type { Page } from "@playwright/test";
import { expectNotice, fillIn, press } from "./support/forms";
import { cutOffDatabase } from "./support/outage";
import { expect, expectAccessible, test } from "./support/test";
import { signInAs } from "./support/users";

const ABOUT = `# Who we are

We publish **contracts**. <script>alert(1)</script> [Run](javascript:alert(1))

![Our office](https://example.org/office.png)`;

async function follow(page: Page, name: string | RegExp) {
  await page.getByRole("link", { name, exact: true }).click();
}

async function saveSettings(page: Page) {
  await press(page, "Save settings");
  await expectNotice(page, "The settings were saved.");
  await press(page, "Close");
}

test("an administrator makes a new portal their own", async ({
  page,
  openOtherBrowser,
  startPortal,
}) => {
  const portal = await startPortal({ samples: true });
  // Their browser asks for neither of the site's languages.
  const visitor = await openOtherBrowser({ locale: "de-DE" });
  const main = page.getByRole("main");
  await portal.load("grants", "name,amount\nLibrary,100\nTheatre,250\n", []);
  const { key } = await signInAs(page, portal, { superUser: true, name: "Jana Malá" });

  await test.step("the dashboard leads to what waits for review, and then shows the change", async () => {
    await follow(page, "Administration");
    await expect(main.getByRole("link", { name: "5 datasets" })).toBeVisible();
    await expect(main.getByRole("link", { name: "1 user" })).toBeVisible();
    const imports = page.locator("section", { hasText: "Recent imports" }).getByRole("listitem");
    await expect(imports.first()).toContainText("grants · Command line");
    await imports.first().getByRole("link").click();
    await expect(page).toHaveURL(/\/admin\/imports\/\d+$/);
    await expect(main.getByRole("heading", { level: 1 })).toHaveText("Standard input");
    await follow(page, "Administration");
    const waiting = page.locator("section", { hasText: "Waiting for review" });
    const grants = waiting.getByRole("listitem").filter({ hasText: /grants/i });
    await expect(grants).toContainText("2 records");
    await grants.getByRole("link").click();
    await expect(page).toHaveURL(/\/datasets\/grants\?status=new$/);
    const record = `${portal.url}/api/v1/datasets/grants/records/2`;
    const data = { _status: "published" };
    await expect(await page.request.patch(`${record}?api_key=${key}`, { data })).toBeOK();
    await follow(page, "Administration");
    await expect(grants).toContainText("1 record");
    await expect(main.getByRole("link", { name: /grants: record 2/i })).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("name the portal and choose its language", async () => {
    await visitor.goto(portal.url);
    await expect(visitor).toHaveURL(/\/en$/);
    await follow(page, "Name the portal");
    await fillIn(page, { "Site name (English)": "x".repeat(101), "Publisher (English)": "Town" });
    await press(page, "Save settings");
    await expect(main.getByRole("alert")).toContainText("Use at most 100 characters.");
    await fillIn(page, {
      "Site name (English)": "Open Town",
      "Site name (Slovak)": "Otvorené mesto",
      "Introduction (Slovak)": "Zmluvy a dotácie mesta.",
    });
    await page.getByRole("radio", { name: "Slovak" }).check();
    await saveSettings(page);
    await expect(page).toHaveTitle("Settings · Open Town");
    await expectAccessible(page);
    await visitor.context().clearCookies();
    await visitor.goto(portal.url);
    await expect(visitor).toHaveTitle("Otvorené mesto");
    await expect(visitor.getByText("Zmluvy a dotácie mesta.")).toBeVisible();
    expect(await (await fetch(`${portal.url}/catalog.ttl`)).text()).toContain('"Town"@en');
  });

  await test.step("switch sign-up and comments through their three states", async () => {
    const signUp = `${portal.url}/en/sign-up`;
    const states = [
      { state: "Off", toVisitor: 404, toAdministrator: 404 },
      { state: "In development", toVisitor: 404, toAdministrator: 200 },
      { state: "On", toVisitor: 200, toAdministrator: 307 },
    ];
    for (const { state, toVisitor, toAdministrator } of states) {
      for (const name of ["Sign-up", "Comments"]) {
        await page.getByRole("group", { name }).getByLabel(state, { exact: true }).check();
      }
      await saveSettings(page);
      expect((await fetch(signUp)).status, state).toBe(toVisitor);
      const own = await page.request.get(signUp, { maxRedirects: 0 });
      expect(own.status(), state).toBe(toAdministrator);
      await visitor.goto(`${portal.url}/en/login`);
      await expect(visitor.locator('a[href*="/sign-up"]')).toHaveCount(state === "On" ? 1 : 0);
      const discussion = `${portal.url}/en/datasets/contracts/discussion`;
      expect((await fetch(discussion)).status, state).toBe(toVisitor);
      expect((await page.request.get(discussion)).ok(), state).toBe(state !== "Off");
    }
  });

  await test.step("remove the samples", async () => {
    await follow(page, "Administration");
    await press(page, "Remove the samples");
    const dialog = page.getByRole("dialog", { name: "Remove 4 sample datasets?" });
    await expect(dialog.getByRole("listitem")).toHaveCount(4);
    await expect(page.getByText("First steps")).toBeHidden();
    await press(dialog, "Remove the samples");
    await expectNotice(page, "4 sample datasets were removed.");
    await expect(main.getByRole("link", { name: "1 dataset" })).toBeVisible();
    await expect(page.getByRole("button", { name: "Remove the samples" })).toBeHidden();
  });

  await test.step("find it all in the audit log", async () => {
    await follow(page, "Audit log");
    const entries = main.locator("ol[aria-label] > li");
    await expect(entries.filter({ hasText: /dataset \w+ was destroyed/ })).toHaveCount(4);
    await expectAccessible(page);
    await follow(page, "Next");
    await expect(entries.first()).toContainText("Command line");
    await page.getByLabel("Changes to").selectOption("Settings");
    await fillIn(page, { "Name or identifier": "mala" });
    await press(page, "Filter");
    await expect(entries).toContainText([
      /Jana Malá.*Sign-upIn developmentOn/,
      "Sign-upOffIn development",
      "Sign-upOnOff",
      /Site name \(English\)emptyOpen Town.*Default languageEnglishSlovak/,
    ]);
    await page.goto(page.url().replace("/en/", "/sk/"));
    await expect(entries.first()).toContainText(/Nastavenia boli zmenené.*Vo vývojiZapnuté/);
  });
});

test("an administrator writes information pages, and an outage is explained", async ({
  page,
  openOtherBrowser,
  startPortal,
  expectedErrors,
}) => {
  const portal = await startPortal({ quiet: true });
  const visitor = await openOtherBrowser();
  const main = page.getByRole("main");
  await signInAs(page, portal, { superUser: true });
  await follow(page, "Administration");

  await test.step("write a page, with a preview", async () => {
    await follow(page, "Information pages");
    await follow(page, "New page");
    await fillIn(page, {
      "Title (English)": "About us",
      "Title (Slovak)": "O nás",
      "Text (English)": ABOUT,
    });
    await press(page, "Preview");
    const preview = page.getByRole("region", { name: "Preview (English)" });
    await expect(preview.getByRole("heading", { level: 2 })).toHaveText("Who we are");
    await expect(preview).toContainText("<script>alert(1)</script> Run");
    await expect(preview.getByRole("link")).toHaveText(["Our office"]);
    await expectAccessible(page);
    await press(page, "Save and publish");
    await expect(page).toHaveURL(/\/en\/pages\/about-us$/);
    await expect(page.getByRole("contentinfo")).toContainText("About us");
    await visitor.goto(`${portal.url}/sk`);
    await visitor.getByRole("main").getByRole("link", { name: "O nás" }).click();
    await expect(visitor).toHaveTitle("O nás · Datacamp");
    await expect(visitor.locator("article [lang=en] strong")).toHaveText("contracts");
    expect(await (await fetch(`${portal.url}/sitemap.xml`)).text()).toContain("/sk/pages/about-us");
  });

  await test.step("add a second page, move it, correct it and remove it", async () => {
    const footerLinks = page.getByRole("contentinfo").locator('a[href*="/pages/"]');
    await page.goto(`${portal.url}/en/admin/pages/new`);
    await fillIn(page, { "Title (English)": "Contact", Address: "about-us" });
    await press(page, "Save and publish");
    await expect(main.getByRole("alert")).toContainText("Another page has this address.");
    await fillIn(page, { Address: "" });
    await press(page, "Save and publish");
    await follow(page, "Edit page");
    await fillIn(page, { "Text (English)": "| Day | Hours |\n| - | - |\n| Monday | 9 to 5 |" });
    await press(page, "Save and publish");
    await expect(page.getByRole("cell")).toHaveText(["Monday", "9 to 5"]);
    await expectAccessible(page);
    await page.goto(`${portal.url}/en/admin/pages`);
    await press(page, "Move Contact up");
    await expect(footerLinks).toHaveText(["Contact", "About us"]);
    await expectAccessible(page);
    await main.getByRole("link", { name: "Contact", exact: true }).click();
    await press(page, "Remove page");
    await press(page.getByRole("dialog"), "Remove page");
    await expect(footerLinks).toHaveText(["About us"]);
    expect((await fetch(`${portal.url}/en/pages/contact`)).status).toBe(404);
  });

  await test.step("find the page in the audit log", async () => {
    await follow(page, "Audit log");
    const entries = main.locator("ol[aria-label] > li");
    await expect(entries.filter({ hasText: "The page about-us was created" })).toHaveCount(1);
  });

  await test.step("without its database the portal says so in the reader's language", async () => {
    expectedErrors.push(/status of 503/);
    await visitor.goto(`${portal.url}/sk`);
    await cutOffDatabase(portal);
    await expect.poll(async () => (await fetch(`${portal.url}/api/health`)).status).toBe(503);
    await visitor.getByRole("link", { name: "Datasety", exact: true }).first().click();
    expect((await page.goto(`${portal.url}/sk/pages/about-us`))?.status()).toBe(503);
    for (const reader of [visitor, page]) {
      await expect(reader.getByRole("heading", { level: 1 })).toHaveText(/dočasne nedostupná/);
    }
  });
});
