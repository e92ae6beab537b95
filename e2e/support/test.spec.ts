import { expect, test } from "./test";

test("a test's own portal outlasts the pages that still ask it", async ({
  page,
  openOtherBrowser,
  startPortal,
}) => {
  const portal = await startPortal();
  for (const reader of [page, await openOtherBrowser()]) {
    await reader.goto(`${portal.url}/en/login`);
    const asked = reader.waitForResponse(/icon\.svg\?again/);
    await reader.evaluate(() => {
      setInterval(() => fetch(`/icon.svg?again=${Date.now()}`), 50);
    });
    expect((await asked).status()).toBe(200);
  }
});
