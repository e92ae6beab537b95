import { stripVTControlCharacters } from "node:util";
import { isInstalled, launch } from "@/test/portal";
import { expect, expectAccessible, test } from "./support/test";
import { createUser } from "./support/users";

const AWKWARD = `it's "$HOME" \`id\` {x} \\ & 100% č #!`;

test("a programmer takes the table's filter to the API tab, and its lines run", async ({
  page,
  portal,
}) => {
  const quoted = `"${AWKWARD.replaceAll('"', '""')}"`;
  const rows = Array.from({ length: 1003 }, (_, at) => `${at ? quoted : "other"},${at}.25`);
  await portal.load("api_lines", ["name,amount", ...rows].join("\n"));
  const filter = new URLSearchParams({ "name.eq": AWKWARD, "amount.gt": "1,5", sort: "-amount" });
  await page.goto(`/sk/datasets/api_lines?${filter}`);
  await page.getByRole("main").getByRole("link", { name: "API", exact: true }).click();
  await expect(page.getByText(/vyhovuje 1\s001 záznamov/)).toBeVisible();
  await expectAccessible(page);

  async function run(language: string, program: string, ...flags: string[]) {
    const figure = page.getByRole("figure", { name: new RegExp(`^${language}:`) });
    const lines = await figure.locator("code").innerText();
    const { stdout, stderr } = await launch(program, [...flags, lines]).ended;
    expect(stdout, stderr).not.toBe("");
    return JSON.parse(stripVTControlCharacters(stdout));
  }
  const first = await run("curl", "sh", "-c");
  expect([first.total, first.data[0].name, first.data[0].amount]).toEqual([1001, AWKWARD, 1002.25]);
  if (isInstalled("python3")) expect(await run("Python", "python3", "-c")).toBe(1001);
  expect(await run("JavaScript", process.execPath, "--input-type=module", "-e")).toBe(1001);

  const { key } = await createUser(portal);
  const command = await page
    .getByRole("figure", { name: /^datacamp:/ })
    .locator("code")
    .innerText();
  const words = command.replaceAll("'", "").replace('"$DATACAMP_API_KEY"', key).split(" ");
  expect((await portal.run(words.slice(1))).trim().split("\n")).toHaveLength(1004);

  await page.getByRole("link", { name: "Otvoriť príručku k API" }).click();
  await expect(page.getByRole("heading", { name: "Zoznam a hľadanie záznamov" })).toBeVisible();
  await page.goto("/en/api");
  const listing = page.locator("#listRecords");
  await expect(listing).toContainText("/api/v1/datasets/{dataset}/records");
  await expect(listing).toContainText("integer 1–1000");
  await listing.getByRole("link", { name: "Record", exact: true }).click();
  await expect(page.locator("#schema-Record")).toBeInViewport();
  await expectAccessible(page);
});

test("replies and downloads come compressed", async ({ request, portal }) => {
  await portal.load("api_compressed", `name\n${"Košice\n".repeat(20)}`);
  for (const path of ["records", "export.csv", "export.json", "export.ndjson"]) {
    const reply = await request.get(`/api/v1/datasets/api_compressed/${path}`);
    expect(reply.headers()["content-encoding"], path).toMatch(/^(gzip|br)$/);
    expect(await reply.text()).toContain("Košice");
  }
});

test("a read has the same headers whether or not Next.js routes it", async ({ request }) => {
  const path = "/api/v1/datasets/contracts/records?limit=1";
  const routed = (await request.head(path)).headers();
  const direct = (await request.get(path)).headers();
  for (const name of ["etag", "content-type", "cache-control", "x-content-type-options"]) {
    expect(direct[name], name).toBeTruthy();
    expect(direct[name], name).toBe(routed[name]);
  }
  const again = await request.get(path, { headers: { "if-none-match": String(direct.etag) } });
  expect(again.status()).toBe(304);
});
