import AxeBuilder from "@axe-core/playwright";
import {
  type BrowserContext,
  type BrowserContextOptions,
  test as base,
  expect,
  type Page,
} from "@playwright/test";
import { addLag } from "./lag";
import { attach, createPortal, type Portal, type PortalOptions } from "./portal";
import { scriptsHaveStarted } from "./scripts";

export { expect };

/** For an expectation that waits on a background job. */
export const JOB = { timeout: 60_000 };

interface Fixtures {
  /** The portal with the samples, which all tests share. `page` and `request` point at it. */
  portal: Portal;
  /** Starts a portal for this test alone, for journeys that change the whole site. */
  startPortal(options?: PortalOptions): Promise<Portal>;
  /** Any error in the browser's console fails the test, unless a pattern pushed here matches. */
  expectedErrors: RegExp[];
  watchConsole(context: BrowserContext): void;
  /** A page of a second person, who shares no cookies with `page`. It closes with the test. */
  openOtherBrowser(options?: BrowserContextOptions): Promise<Page>;
}

/** A refusal is often what a test is after. A script or picture that is missing never is. */
const REFUSED = /^Failed to load resource: .* status of 4\d\d(?!.*\/_next\/)/;

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from here.
  portal: ({}, use) => use(attach(JSON.parse(String(process.env.DATACAMP_TEST_PORTAL)))),

  baseURL: ({ portal }, use) => use(portal.url),

  startPortal: [
    // biome-ignore lint/correctness/noEmptyPattern: as above.
    async ({}, use) => {
      const destroyers: (() => Promise<void>)[] = [];
      await use(async (options) => {
        const { handle, destroy } = await createPortal(options);
        destroyers.push(destroy);
        return attach(handle);
      });
      await Promise.all(destroyers.map((destroy) => destroy()));
    },
    // Set up first and so ended last: a page that outlived its portal would log refused requests.
    { auto: true },
  ],

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  expectedErrors: ({}, use) => use([REFUSED]),

  async watchConsole({ expectedErrors }, use) {
    const errors: string[] = [];
    await use((context) => {
      context.on("weberror", (error) => errors.push(String(error.error())));
      context.on("console", (message) => {
        if (message.type() === "error") errors.push(`${message.text()} ${message.location().url}`);
      });
    });
    const unexpected = errors.filter((text) => !expectedErrors.some((known) => known.test(text)));
    expect(unexpected, "errors in the browser's console").toEqual([]);
  },

  async context({ context, watchConsole }, use) {
    watchConsole(context);
    await addLag(context);
    await use(context);
  },

  async openOtherBrowser({ browser, watchConsole }, use) {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      watchConsole(context);
      await addLag(context);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

/** Fails if axe finds the page or a part of it, once its scripts run, in breach of WCAG 2.2 AA. */
export async function expectAccessible(page: Page, part?: string) {
  await scriptsHaveStarted(page);
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const axe = new AxeBuilder({ page }).withTags(tags);
  const { violations } = await (part ? axe.include(part) : axe).analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.join(" ")}: ${node.failureSummary}`),
  );
  expect(found, `accessibility of ${page.url()}`).toEqual([]);
}
