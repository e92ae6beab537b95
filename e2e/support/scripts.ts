import type { Page } from "@playwright/test";

/** Next.js adds this element once React has taken the page over. */
export async function scriptsHaveStarted(page: Page) {
  await page.locator("next-route-announcer").waitFor({ state: "attached" });
}

/** Opens a page as a slow connection does. Its scripts arrive when the result is called. */
export async function openBeforeScripts(page: Page, path: string) {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/*.js", (route) => released.then(() => route.fallback()));
  await page.goto(path, { waitUntil: "domcontentloaded" });
  return async () => {
    release();
    await scriptsHaveStarted(page);
  };
}
