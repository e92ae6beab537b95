import { setTimeout } from "node:timers/promises";
import type { BrowserContext } from "@playwright/test";

/**
 * With DATACAMP_TEST_LAG, a test goes on while the page's scripts are still on their way, and other
 * replies come out of order. That brings out the races which a busy machine would show only at times.
 */
export async function addLag(context: BrowserContext) {
  const most = Number(process.env.DATACAMP_TEST_LAG);
  if (!most) return;
  let scriptsDue = 0;
  await context.route("**/*", async (route) => {
    const kind = route.request().resourceType();
    if (kind === "document") scriptsDue = Date.now() + Math.random() * most;
    await setTimeout(kind === "script" ? scriptsDue - Date.now() : (Math.random() * most) / 4);
    await route.fallback();
  });
  context.on("page", (page) => {
    const [goto, reload] = [page.goto.bind(page), page.reload.bind(page)];
    page.goto = (url, options) => goto(url, { waitUntil: "domcontentloaded", ...options });
    page.reload = (options) => reload({ waitUntil: "domcontentloaded", ...options });
  });
}
