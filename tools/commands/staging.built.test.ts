// Runs the examples of docs/loaders.md as they stand, on a portal with the embedded database.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { expect, test } from "vitest";
import { packageRoot } from "@/db/package-root";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { importStaging } from "@/lib/import/staging/load";
import { OPERATOR } from "@/lib/model/access/actor";
import { listing, makeDataset } from "@/test/datasets";
import { DATACAMP, isInstalled, launch } from "@/test/portal";
import { useServedPortal } from "@/test/served-portal";
import { makeUser } from "@/test/users";

const EMBEDDED = { DATABASE_URL: "" };
const portal = useServedPortal(() => EMBEDDED);

const page = readFileSync(join(packageRoot(), "docs", "loaders.md"), "utf8");
const examples = [...page.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => String(code));
const [loader = "", access = "", tables = "", load = ""] = examples;

function shell(script: string, env = {}) {
  const command = `datacamp() { "${process.execPath}" "${DATACAMP}" "$@"; }`;
  return launch("sh", ["-ec", `${command}\n${script}`], { env: { ...EMBEDDED, ...env } }).ended;
}

async function output(script: string, env = {}) {
  const { code, stdout, stderr } = await shell(script, env);
  expect(code, stdout + stderr).toBe(0);
  return stdout.trim();
}

const valuesOf = async (dataset: string, status: string) =>
  (await listing(dataset, { status }, OPERATOR)).records.map(({ values }) => Object.values(values));

test.skipIf(!["curl", "jq"].every(isInstalled))(
  "the loader fills a dataset once, however often it runs",
  async () => {
    const people = { identifier: "people", type: "integer" } as const;
    await makeDataset("towns", {
      fields: [{ identifier: "code" }, { identifier: "name" }, people],
    });
    const key = await issueKey(await makeUser({ rights: ["import_from_file"] }));
    const env = { DATACAMP_BASE_URL: portal.url, DATACAMP_API_KEY: key };
    await output(loader, env);
    expect(await output(loader, env)).toContain('"repeated":true');
    expect(await valuesOf("towns", "new")).toEqual([
      ["500011", "Nitra", "78489"],
      ["517402", "Žilina", "82656"],
      ["524140", "Prešov", "84824"],
    ]);
  },
);

test("a tool fills the staging schema, and reaches nothing else", async () => {
  const address = await output(access);
  const asTool = (statements: string) => {
    const tool = postgres(address, { max: 1 });
    return tool.unsafe(statements).finally(() => tool.end());
  };
  await asTool(tables);
  expect(await output(load)).toContain("grants\ttable\tcode, recipient, amount, paid");
  expect(await valuesOf("grants", "published")).toEqual([
    ["007", "Town library", "1200.50", "2024-03-01"],
    ["008", "Brass band", "350", null],
  ]);

  await expect(asTool("select from public.users")).rejects.toThrow("permission denied");
  await expect(asTool("create table public.mine ()")).rejects.toThrow("permission denied");
  await asTool(`create view indirect as
    select query_to_xml('select login from public.users', true, true, '')::text as logins`);
  const refused = await shell("datacamp staging load indirect --dataset logins");
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("permission denied") });
  // This process names the database by its URL, as a portal with its own PostgreSQL does.
  await expect(importStaging(OPERATOR, "indirect", { dataset: "logins" })).rejects.toThrow(
    "staging_needs_role",
  );
  await output(`${access.trim()} --revoke`);
  await expect(asTool("select")).rejects.toThrow("authentication failed");
});
