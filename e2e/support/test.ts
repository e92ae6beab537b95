import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { attach, createPortal, type Portal, type PortalOptions } from "./portal";

export { expect };

interface Fixtures {
  /** The portal with the samples, which all tests share. `page` and `request` point at it. */
  portal: Portal;
  /** Starts a portal for this test alone, for journeys that change the whole site. */
  startPortal(options?: PortalOptions): Promise<Portal>;
  /** Any error in the browser's console fails the test, unless a pattern pushed here matches. */
  expectedErrors: RegExp[];
}

/** A refusal is often what a test is after. A script or picture that is missing never is. */
const REFUSED = /^Failed to load resource: .* status of 4\d\d(?!.*\/_next\/)/;

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from here.
  portal: ({}, use) => use(attach(JSON.parse(String(process.env.DATACAMP_TEST_PORTAL)))),

  baseURL: ({ portal }, use) => use(portal.url),

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  async startPortal({}, use) {
    const destroyers: (() => Promise<void>)[] = [];
    await use(async (options) => {
      const { handle, destroy } = await createPortal(options);
      destroyers.push(destroy);
      return attach(handle);
    });
    await Promise.all(destroyers.map((destroy) => destroy()));
  },

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  expectedErrors: ({}, use) => use([REFUSED]),

  async context({ context, expectedErrors }, use) {
    const errors: string[] = [];
    context.on("weberror", (error) => errors.push(String(error.error())));
    context.on("console", (message) => {
      if (message.type() === "error") errors.push(`${message.text()} ${message.location().url}`);
    });
    await use(context);
    const unexpected = errors.filter((text) => !expectedErrors.some((known) => known.test(text)));
    expect(unexpected, "errors in the browser's console").toEqual([]);
  },
});

/** Fails if axe finds the page or a part of it, as it is now, in breach of WCAG 2.2 AA. */
export async function expectAccessible(page: Page, part?: string) {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const axe = new AxeBuilder({ page }).withTags(tags);
  const { violations } = await (part ? axe.include(part) : axe).analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.join(" ")}: ${node.failureSummary}`),
  );
  expect(found, `accessibility of ${page.url()}`).toEqual([]);
}
