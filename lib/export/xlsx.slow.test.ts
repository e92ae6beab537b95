import { expect, test } from "vitest";
import { makeDataset } from "@/test/datasets";
import { download } from "@/test/downloads";
import { useServedPortal } from "@/test/served-portal";

useServedPortal();

test("a sheet takes records up to its last row, and one more is refused up front", async () => {
  const rows = Array.from({ length: 2 ** 20 }, (_, index) => [index === 0 ? null : "true"]);
  await makeDataset("many", { fields: [{ identifier: "flag", type: "boolean" }] }, rows);
  await expect(download("many", "xlsx")).rejects.toMatchObject({
    code: "sheet_too_many_rows",
    params: { count: 1_048_576, max: 1_048_575 },
  });
  const full = await download("many", "xlsx", "flag.set=true");
  expect(full.toString("latin1", 0, 2)).toBe("PK");
});
