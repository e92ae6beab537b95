import type { Page } from "@playwright/test";
import { expectNotice, press } from "./support/forms";
import type { Portal } from "./support/portal";
import { scriptsHaveStarted } from "./support/scripts";
import { expect, expectAccessible, JOB, test } from "./support/test";
import { signInAs } from "./support/users";

/** Signs a super-user in, and gives a way to call the API as them. */
async function start(page: Page, portal: Portal) {
  const { key } = await signInAs(page, portal, { superUser: true });
  return async (method: string, path: string, body?: object) => {
    const headers = { authorization: `Bearer ${key}` };
    const init = { method, headers, body: JSON.stringify(body) };
    const response = await fetch(`${portal.url}/api/v1/datasets${path}`, init);
    expect(response.ok, `${method} ${path}`).toBe(true);
    return response.json();
  };
}

async function open(page: Page, path: string) {
  await page.goto(`/en/admin/datasets/${path}`);
  await scriptsHaveStarted(page);
}

const control = (page: Page, label: string) => page.getByLabel(label, { exact: true });

test("a change of type asks, shows its effects, and is undone", async ({ page, portal }) => {
  const api = await start(page, portal);
  const { id, fields } = await api("POST", "", {
    identifier: "retyped_fees",
    fields: [{ identifier: "fee" }, { identifier: "ending", expression: "right(fee, 4)" }],
  });
  const add = (fee: string) => api("POST", "/retyped_fees/records", { fee });
  const values = async () =>
    (await api("GET", "/retyped_fees/records?status=new")).data.map(
      (record: Record<string, string>) => `${record.fee} ${record.ending}`,
    );
  await add("15.000");
  await open(page, `${id}/fields/${fields[0].id}`);

  await control(page, "Type").selectOption("Date");
  await expect(control(page, "Format").getByRole("option")).toHaveText([
    "Default",
    "Date",
    "Exactly as stored",
  ]);
  await control(page, "Type").selectOption("Decimal number");
  await expectNotice(page, "“15.000” in record 1 could be 15 or 15000");
  await control(page, "Decimal mark in the current values").selectOption(",");
  await expect(page.getByRole("row", { name: "1 15.000 15000" })).toBeVisible();
  await expect(page.getByRole("row", { name: "1 .000 5000" })).toBeVisible();
  await expectAccessible(page);
  await press(page, "Save changes");
  await expect(page.getByRole("alert").getByText("Confirm the effects")).toBeVisible();

  await control(page, "I accept these effects").check();
  await add("2.500,75");
  await press(page, "Save changes");
  await expect(page.getByText("would no longer do what was shown")).toBeVisible();
  await expect(page.getByText("2 values change:")).toBeVisible();
  await expect(control(page, "I accept these effects")).not.toBeChecked();
  await control(page, "I accept these effects").check();
  await press(page, "Save changes");
  await expectNotice(page, "The field “fee” was saved.");
  expect(await values()).toEqual(["15000 5000", "2500.75 0.75"]);

  await open(page, `${id}/fields/${fields[0].id}`);
  await page.getByRole("link", { name: "Undo the change…" }).click();
  await expect(page.getByRole("row", { name: "1 15000 15.000" })).toBeVisible();
  await expectAccessible(page);
  await press(page, "Undo the change");
  await expectNotice(page, "has its earlier type and values again");
  expect(await values()).toEqual(["15.000 .000", "2.500,75 0,75"]);

  await api("PATCH", "/retyped_fees/fields/fee", { type: "text" });
  await api("PATCH", "/retyped_fees/records/1", { fee: "16" });
  await open(page, `${id}/fields/${fields[0].id}`);
  await expectNotice(page, "can no longer be undone, because a value of the field was edited on");
});

test("an open list removes the field that it shows, and names the references that go", async ({
  page,
  portal,
}) => {
  const api = await start(page, portal);
  const { id } = await api("POST", "", {
    identifier: "swapped",
    fields: [
      { identifier: "a", title: "Number" },
      { identifier: "b", title: "Name" },
    ],
  });
  const orders = await api("POST", "", { title: "Swapped orders", fields: [{ title: "Firm" }] });
  await open(page, `${orders.id}/fields/${orders.fields[0].id}`);
  await control(page, "Refers to dataset").selectOption("swapped");
  await control(page, "Matching field").selectOption("Number");
  await press(page, "Save changes");
  await expectNotice(page, "The field “Firm” was saved.");

  await open(page, id);
  for (const [from, identifier] of ["ac", "ba", "cb"]) {
    await api("PATCH", `/swapped/fields/${from}`, { identifier });
  }
  await press(page, "Remove the field Number");
  await expect(page.getByRole("dialog")).toContainText(
    "from “Firm” in “Swapped orders” to “Number”",
  );
  await press(page.getByRole("dialog"), "Remove field");
  await expectNotice(page, "The field “Number” was removed.");
  expect((await api("GET", "/swapped")).fields).toMatchObject([{ title: { en: "Name" } }]);
});

test("a field job that fails says so once, and not under a notice of success", async ({
  page,
  portal,
}) => {
  const api = await start(page, portal);
  await portal.load("many_codes", `code,spare\n${"x,y\n".repeat(20_000)}`);
  const { id, fields } = await api("GET", "/many_codes");
  await open(page, `${id}/fields/${fields[0].id}`);
  await control(page, "Type").selectOption("Whole number");
  await press(page, "Save changes");
  const failure = page.getByRole("alert").filter({ hasText: "so nothing was changed" });
  await expect(failure).toBeVisible(JOB);
  expect((await failure.innerText()).match(/would not convert exactly/g)).toHaveLength(1);
  await expect(page.getByRole("status")).toHaveCount(0);

  await press(page, "Remove the field spare");
  await press(page.getByRole("dialog"), "Remove field");
  await expect(page.getByText("The change was applied to every record.")).toBeVisible(JOB);
  await expect(page.getByRole("dialog")).toHaveCount(0);
});
