import { expect, test } from "vitest";
import { OPERATOR } from "@/lib/model/access/actor";
import { readSite, updateSettings } from "@/lib/site/settings";
import { useDatabase } from "@/test/database";
import { writeOptimistically } from "./optimistic-write";

useDatabase();

test("no write is lost among more writers than the pool has connections", async () => {
  const letters = [..."abcdefghijklmn"];
  const read = async () => (await readSite()).name.en ?? "";
  const first = await read();
  await Promise.all(
    letters.map((letter) =>
      writeOptimistically(first, read, (name) =>
        updateSettings(OPERATOR, { name: { en: name + letter } }),
      ),
    ),
  );
  expect([...(await read())].sort()).toEqual(letters);
});
