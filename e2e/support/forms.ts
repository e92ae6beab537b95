import type { Locator, Page } from "@playwright/test";
import { expect } from "./test";

/** Types each text into the control with exactly that label. */
export async function fillIn(within: Page | Locator, texts: Record<string, string>) {
  for (const [label, text] of Object.entries(texts)) {
    await within.getByLabel(label, { exact: true }).fill(text);
  }
}

export async function press(within: Page | Locator, name: string) {
  await within.getByRole("button", { name, exact: true }).click();
}

export async function expectNotice(page: Page, text: string) {
  await expect(page.getByRole("status").filter({ hasText: text })).toBeVisible();
}
