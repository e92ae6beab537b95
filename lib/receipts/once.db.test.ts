import { beforeAll, expect, test, vi } from "vitest";
import { db } from "@/db/connection";
import { receipts } from "@/db/schema/receipts";
import { addCategory, listCategories } from "@/lib/dictionary/categories/categories";
import { OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { once } from "./once";

useDatabase();
beforeAll(() => void vi.stubEnv("DATACAMP_SECRET", "a secret for tests"));

async function countOf(title: string): Promise<number> {
  return (await listCategories(OPERATOR)).filter((each) => each.title.en === title).length;
}

test("neither the key nor the answer is stored in clear", async () => {
  const work = async () => ({ secret: "swordfish" });
  await once(OPERATOR, "the-key", work);
  const rows = await db().select().from(receipts);
  const decoded = rows.flatMap(({ answer }) => answer?.split(" ").map((part) => atob(part)));
  expect(JSON.stringify([rows, decoded])).not.toMatch(/swordfish|the-key/);
  expect(await once(OPERATOR, "the-key", work)).toEqual({ answer: await work(), repeated: true });
});

test("work that was stored before its server failed is not done again", async () => {
  async function work(): Promise<object> {
    await addCategory(OPERATOR, { title: "Cut off" });
    throw new Error("The server stopped.");
  }
  await expect(once(OPERATOR, "cut off", work)).rejects.toThrow("The server stopped.");
  await expect(once(OPERATOR, "cut off", work, 0)).rejects.toThrow("request_unanswered");
  expect(await countOf("Cut off")).toBe(1);
});

test("work that failed before it stored anything can be sent again", async () => {
  await expect(once(OPERATOR, "early", () => Promise.reject(new Error("No.")))).rejects.toThrow();
  await once(OPERATOR, "early", () => addCategory(OPERATOR, { title: "Early" }));
  expect(await countOf("Early")).toBe(1);
});

test("a new secret hides the old answers, and still nothing is done twice", async () => {
  const send = () => once(OPERATOR, "rotated", () => addCategory(OPERATOR, { title: "Rotated" }));
  await send();
  vi.stubEnv("DATACAMP_SECRET", "another secret");
  await expect(send()).rejects.toThrow("request_already_done");
  expect(await countOf("Rotated")).toBe(1);
});
