import type { Locator, Page } from "@playwright/test";

/** The cells of a column of a visitor's table. The first field is column 1. */
export function column(page: Page, place: number): Locator {
  return page.locator(`tbody td:nth-of-type(${place})`);
}

export function sortLink(page: Page, name: string): Locator {
  return page.getByRole("columnheader").getByRole("link", { name, exact: true });
}

/** The line above the table that says how many records there are. */
export function total(page: Page): Locator {
  return page.getByRole("status").filter({ hasText: /\d (record|záznam)/ });
}

export function link(within: Page | Locator, name: string): Locator {
  return within.getByRole("link", { name, exact: true });
}
