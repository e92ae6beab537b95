import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { packageRoot } from "@/db/package-root";
import { backUp } from "@/lib/backup/backup";
import { restore } from "@/lib/backup/restore";
import { checkPortal } from "@/lib/check/check";
import { OPERATOR } from "@/lib/model/access/actor";
import { inEmptyDatabase, useDatabase } from "../database";
import { temporaryFolder } from "../portal";
import { AWKWARD, fillPortal, usePortal } from "./content";

const FIXTURES = join(packageRoot(), "test", "backups");

useDatabase();
const folder = temporaryFolder();
afterAll(folder.remove);

function restored(archive: string) {
  return inEmptyDatabase(async () => {
    await restore(OPERATOR, archive);
    expect((await checkPortal(OPERATOR)).findings).toEqual([]);
    return usePortal();
  });
}

test("a restored portal shows what the original does", async () => {
  await fillPortal();
  const archive = join(folder.path, "today");
  await backUp(OPERATOR, archive);
  const shown = await restored(archive);
  expect(shown).toEqual(await usePortal());
  expect(shown).toMatchObject({
    gifts: [{ order: AWKWARD, xmin: "9223372036854775807", amount: "0.10" }, { id: 2 }, { id: 3 }],
    towns: [{ name: "Hradec" }, { code: "007", area: "12.880" }, { area: null }],
    found: { word: [2], suffix: [3], hidden: [] },
    unfinished: {
      flagWords: ["paid, unpaid", { sk: "uhradená, neuhradená" }],
      typeChanges: [
        ["integer", "boolean"],
        ["boolean", "integer"],
      ],
      heldFor: ["edition_keys_respelt"],
      rejectedRows: expect.stringContaining("099,few"),
      notes: ["Put back", "Large"],
    },
    nextRecordId: 5,
    derived: "010 AŠ",
  });
});

for (const name of readdirSync(FIXTURES).filter((file) => file.endsWith(".backup"))) {
  test(`${name} is restored`, async () => {
    const archive = join(FIXTURES, name);
    expect(await restored(archive)).toMatchObject(
      JSON.parse(readFileSync(`${archive}.json`, "utf8")),
    );
  });
}
