import type { Locator, Page } from "@playwright/test";
import { expectNotice, fillIn, press } from "./support/forms";
import { expect, expectAccessible, test } from "./support/test";
import { createUser, signInAs, submitSignIn } from "./support/users";

const MARKUP = "<img src=x onerror=alert(1)><b>bold</b> &amp; ]]>";
const FIRM = `Acme ${MARKUP}`;
const CSV = `Firm,Amount,Town\n${FIRM},100,Nitra\nOther Ltd,5,Žilina\nAcme Two,7,bell\u0007\uffff\n`;

const follow = (within: Page | Locator, name: string) =>
  within.getByRole("link", { name, exact: true }).click();
const comment = (page: Page, text: string) => page.getByRole("article").filter({ hasText: text });
const listed = (page: Page, text: string) =>
  page.getByRole("main").getByRole("listitem").filter({ hasText: text });

async function expectOnlyText(page: Page) {
  await expect(page.getByRole("main")).toContainText(MARKUP);
  await expect(page.locator('img[src="x"], b:text-is("bold")')).toHaveCount(0);
}

test("a user and a moderator discuss a record, and a report is dealt with", async ({
  page,
  portal,
  openOtherBrowser,
}) => {
  await portal.load("discussed", CSV);
  const author = await signInAs(page, portal, { name: "Anna" });
  await page.goto("/en/datasets/discussed/records/1");
  await press(page, "Post comment");
  await expect(page.getByRole("alert").filter({ hasText: "Fill this in." })).toBeVisible();
  await fillIn(page, {
    "Your comment": `Odd: ${MARKUP} javascript:alert(1) (https://example.org/a).`,
  });
  await press(page, "Post comment");
  await expect(comment(page, "Odd").locator("a[rel~=ugc]")).toHaveText(["https://example.org/a"]);
  await expect(comment(page, "Odd")).toContainText(MARKUP);
  await expect(page.getByLabel("Your comment")).toHaveValue("");
  await expectOnlyText(page);

  const staff = await openOtherBrowser();
  await signInAs(staff, portal, { name: "Boris", roles: ["user_manager"] });
  await staff.goto(`/en/users/${author.id}`);
  await expect(staff.getByRole("link", { name: "Edit your profile" })).toHaveCount(0);
  await expectOnlyText(staff);
  await follow(staff, FIRM);
  await follow(comment(staff, "Odd"), "Reply");
  await fillIn(staff, { "Your reply": "We will check." });
  await press(staff, "Post reply");
  await expect(comment(staff, "We will check.")).toContainText(/Boris.*Staff.*in reply to Anna/);
  await expect(comment(staff, "Odd")).not.toContainText("Staff");

  await page.reload();
  await follow(comment(page, "We will check."), "Report");
  await fillIn(page, { "What is wrong with it?": MARKUP });
  await expectAccessible(page);
  await press(page, "Send report");
  await expect(page.getByText("You reported this")).toBeVisible();
  await staff.goto("/en/admin");
  await expect(listed(staff, "We will check.")).toContainText(`1 report${MARKUP}`);
  await expectOnlyText(staff);
  await expectAccessible(staff);
  await press(listed(staff, "We will check."), "Hide comment");
  await expectNotice(staff, "The comment is hidden.");
  expect(await (await page.reload())?.text()).not.toContain("We will check.");
  await staff.goto("/en/admin/comments?show=hidden");
  await expectAccessible(staff);
  await press(listed(staff, "We will check."), "Restore comment");
  await expectNotice(staff, "The comment is shown again.");
  await staff.goto("/en/admin/audit?subject=comment");
  await expect(listed(staff, "in discussed")).toHaveText([/was restored/, /was hidden/]);

  await page.goto("/en/account/comments");
  await expectOnlyText(page);
  await expectAccessible(page);
  await follow(page, "Edit");
  await fillIn(page, { "Edit your comment": "Never mind." });
  await press(page, "Save comment");
  await expect(comment(page, "Never mind.")).toContainText("edited");
  await follow(comment(page, "Never mind."), "Delete");
  await press(page, "Delete for good");
  await expect(page.getByText("This comment was deleted.")).toBeVisible();
  await expect(page.getByRole("article")).toHaveText([/We will check/]);

  // Axe cannot run in the journey without JavaScript, which uses these pages.
  await page.goto("/en/datasets/discussed/favourite");
  await expectAccessible(page);
  await press(page, "Save");
  await expectNotice(page, "Saved.");
  for (const path of ["/en/account/favourites", "/en/datasets/discussed/discussion"]) {
    await page.goto(path);
    await expectAccessible(page);
  }
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a visitor signs in to discuss a dataset and to keep what they found", async ({
    page,
    portal,
    request,
  }) => {
    await portal.load("followed", CSV);
    const [user, editor] = await Promise.all([
      createUser(portal),
      createUser(portal, { roles: ["data_editor"] }),
    ]);
    await page.goto("/en/datasets/followed");
    await follow(page, "Discussion");
    await follow(page, "Sign in to comment");
    await submitSignIn(page, user.login, user.password);
    await fillIn(page, { "Your comment": "A question" });
    await press(page, "Post comment");
    await follow(page, "Reply");
    await fillIn(page, { "Your reply": "x".repeat(10_001) });
    await press(page, "Post reply");
    await expect(page.getByRole("alert")).toContainText("at most 10,000 characters");
    await expect(page.getByLabel("Your reply")).toHaveValue("x".repeat(10_001));
    await fillIn(page, { "Your reply": "An answer" });
    await press(page, "Post reply");
    await expect(page.getByRole("article")).toHaveText([/A question/, /An answer/]);

    for (const [path, add, Note, added] of [
      ["/search?q=acme+two", "Save this search", "Anywhere", "Saved search"],
      ["/datasets/followed", "Add to favourites", "", "In your favourites"],
      [
        "/datasets/followed/records/1",
        "Add to favourites",
        `About ${MARKUP}`,
        "In your favourites",
      ],
      ["/datasets/followed?q=acme&amount.gt=50", "Save this search", "Watch it", "Saved search"],
    ] as const) {
      await page.goto(`/en${path}`);
      await follow(page, add);
      await fillIn(page, { Note });
      await press(page, "Save");
      await expect(page.getByRole("link", { name: added })).toBeVisible();
    }
    await page.goto("/en/account/favourites");
    await expectOnlyText(page);
    await expect(listed(page, "About").getByRole("link")).toHaveText([
      FIRM,
      /followed/i,
      "Edit the note",
    ]);
    await follow(listed(page, "Watch it"), "Edit the note");
    await fillIn(page, { Note: "Watch closely" });
    await press(page, "Save");
    await listed(page, "Watch closely")
      .getByRole("link", { name: /^acme · Amount/ })
      .click();
    await expect(page).toHaveURL("/en/datasets/followed?q=acme&amount.gt=50");

    const data = { _status: "suspended" };
    await request.patch(`/api/v1/datasets/followed/records/1?api_key=${editor.key}`, { data });
    expect(await (await page.goto("/en/account/favourites"))?.text()).not.toContain("onerror");
    await press(listed(page, "no longer available"), "Remove");
    await expectNotice(page, "Removed from your favourites.");
    await expect(page.getByRole("button", { name: "Remove" })).toHaveCount(3);
    await follow(listed(page, "Anywhere"), "acme two");
    await expect(page).toHaveURL("/en/search?q=acme+two");

    await page.goto("/en/datasets/followed");
    await press(page, "Share");
    await expect(page.getByRole("dialog").getByRole("link", { name: "E-mail" })).toBeVisible();
  });
});

test("a visitor watches a search in its feed", async ({ page, portal, request }) => {
  await portal.load("watched", CSV);
  const { key } = await createUser(portal, { roles: ["data_editor"] });
  const move = (_status: string) =>
    request.patch(`/api/v1/datasets/watched/records/1?api_key=${key}`, { data: { _status } });
  await page.goto("/en/datasets/watched?q=other");
  await page.getByRole("main").getByRole("searchbox").fill("acme");
  await page.keyboard.press("Enter");
  const feed = "/en/datasets/watched/feed.atom?q=acme";
  await expect(page.getByRole("link", { name: "Feed" })).toHaveAttribute("href", feed);
  await expect(page.locator('head link[type="application/atom+xml"]')).toHaveAttribute(
    "href",
    portal.url + feed,
  );

  const entries = async () =>
    page.evaluate(
      (xml) => {
        const parsed = new DOMParser().parseFromString(xml, "application/xml");
        if (parsed.querySelector("parsererror")) throw new Error(xml);
        return [...parsed.querySelectorAll("entry")].map((entry) =>
          Object.fromEntries(
            [...entry.children].map((part) => [
              part.tagName,
              part.getAttribute("href") ?? part.textContent,
            ]),
          ),
        );
      },
      await (await request.get(feed)).text(),
    );
  const [second, first] = await entries();
  expect(second?.summary).toContain("Town: bell\ufffd\ufffd");
  expect(first).toEqual({
    id: expect.stringMatching(/^urn:uuid:[\da-f-]{36}$/),
    title: FIRM,
    link: `${portal.url}/en/datasets/watched/records/1`,
    published: expect.stringMatching(/^\d{4}-.*T.*Z$/),
    updated: expect.stringMatching(/^\d{4}-.*T.*Z$/),
    summary: `Firm: ${FIRM} · Amount: 100 · Town: Nitra`,
  });
  const headers = { "If-None-Match": String((await request.get(feed)).headers().etag) };
  expect((await request.get(feed, { headers })).status()).toBe(304);
  await move("suspended");
  expect(await entries()).toEqual([second]);
  await move("published");
  expect((await entries()).map(({ id }) => id)).toEqual([first?.id, second?.id]);
});

test("a visitor shares and cites a record, and its link previews well", async ({
  page,
  portal,
  context,
}) => {
  await portal.load("cited", CSV, ["--publish", "--title", "Deals"]);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  // A desktop Chromium on Linux has no share sheet.
  await page.addInitScript(() => {
    navigator.share = async (data) => sessionStorage.setItem("shared", JSON.stringify(data));
  });
  const hosts = new Set<string>();
  page.on("request", (request) => hosts.add(new URL(request.url()).origin));
  const url = `${portal.url}/en/datasets/cited/records/1`;
  const title = `${FIRM} · Deals`;
  await page.goto(`${url}?utm_source=mail`);
  await press(page, "Share");
  const dialog = page.getByRole("dialog", { name: "Share this record" });
  await press(dialog, "Share with an app");
  expect(await page.evaluate(() => sessionStorage.shared)).toBe(JSON.stringify({ title, url }));
  const copied = async (name: string) => {
    await press(dialog.getByRole("figure", { name }), "Copy");
    return page.evaluate(() => navigator.clipboard.readText());
  };
  expect(await copied("Link")).toBe(url);
  const today = new Date().toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });
  expect(await copied("Citation")).toBe(
    `Datacamp. ${FIRM} [record 1]. In: Deals [dataset]. Updated ${today}. Accessed ${today}. ${url}`,
  );
  await expect(dialog.locator(`a[href*="${encodeURIComponent(url)}"]`)).toHaveCount(5);
  await expectOnlyText(page);
  await expectAccessible(page);

  const head = (selector: string) => page.locator(`head ${selector}`);
  await expect(head("link[rel=canonical]")).toHaveAttribute("href", url);
  await expect(head("link[hreflang=sk]")).toHaveAttribute("href", url.replace("/en/", "/sk/"));
  await expect(head('[property="og:title"]')).toHaveAttribute("content", title);
  await expect(head('[property="og:description"]')).toHaveAttribute("content", /Town: Nitra$/);
  const image = await head('[property="og:image"]').getAttribute("content");
  expect((await page.request.get(String(image))).headers()["content-type"]).toBe("image/png");

  await page.keyboard.press("Escape");
  await page.getByRole("link", { name: "Deals" }).first().click();
  await page
    .getByRole("columnheader")
    .getByRole("link", { name: /Amount/ })
    .click();
  await expect(page).toHaveURL(/sort=/);
  await press(page, "Share");
  await expect(page.getByRole("figure", { name: "Link" }).locator("code")).toHaveText(page.url());
  await expect(head("link[rel=canonical]")).toHaveAttribute(
    "href",
    `${portal.url}/en/datasets/cited`,
  );
  expect([...hosts]).toEqual([portal.url]);
});
