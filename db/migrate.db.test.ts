import { expect, test } from "vitest";
import { asAdmin, useDatabase } from "@/test/database";
import { db } from "./connection";
import { migrate } from "./migrate";

useDatabase();

async function emptyDatabase(name: string, options = "") {
  await asAdmin(`create database ${name} owner datacamp ${options}`);
  return new URL(name, process.env.DATABASE_URL).href;
}

test("several processes may migrate an empty database at once", async () => {
  const url = await emptyDatabase("migrated_at_once");
  const outcomes = await Promise.allSettled([migrate(url), migrate(url), migrate(url)]);
  expect(outcomes).toEqual(Array(3).fill({ status: "fulfilled" }));
});

test("sslmode=prefer does without TLS where the server has none, for the job queue too", async () => {
  const url = await emptyDatabase("without_tls");
  await expect(migrate(`${url}?sslmode=prefer`)).resolves.toBeUndefined();
});

test("a database that a newer version migrated is refused", async () => {
  await db().$client`insert into migrations (id) values (99999999999999)`;
  await expect(migrate(String(process.env.DATABASE_URL))).rejects.toMatchObject({
    code: "database_newer",
  });
});

test("a database in another encoding is refused", async () => {
  const options = "template template0 encoding 'LATIN2' locale_provider libc locale 'C'";
  await expect(migrate(await emptyDatabase("latin", options))).rejects.toMatchObject({
    code: "database_not_utf8",
    params: { encoding: "LATIN2" },
  });
});

test("a wrong password is named but not repeated", async () => {
  const url = new URL(String(process.env.DATABASE_URL));
  url.password = "open-sesame";
  const error = await migrate(url.href).catch((thrown) => thrown);
  expect(error.code).toBe("database_url_unreachable");
  expect(error.params.reason).toContain("password authentication failed");
  expect(error.message).not.toContain("open-sesame");
});
