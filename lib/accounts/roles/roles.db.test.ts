import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { roles } from "@/db/schema/accounts";
import { OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { distinctTitles } from "./role-titles";
import { createRole, editRole, getRole, listRoles } from "./roles";

useDatabase();

const taken = (language: string) => ({
  fields: { [`title.${language}`]: { code: "role_title_taken" } },
});

test("no two roles read alike in any language", async () => {
  const create = (title: { en: string; sk?: string }) =>
    createRole(OPERATOR, { title, rights: [] });
  await create({ en: "Reviewer", sk: "Korektor údajov" });
  await expect(create({ en: "data\u00a0 EDITOR" })).rejects.toMatchObject(taken("en"));
  await expect(create({ en: "Other", sk: "korektor udajov" })).rejects.toMatchObject(taken("sk"));
  // Without a Slovak title, Slovak pages show the English one.
  await expect(create({ en: "Korektor údajov" })).rejects.toMatchObject(taken("en"));
  const { id } = await create({ en: "Auditor" });
  await expect(
    editRole(OPERATOR, { id, title: { en: "Reviewer" }, rights: [] }),
  ).rejects.toMatchObject(taken("en"));

  const race = await Promise.allSettled([create({ en: "Twin" }), create({ en: "Twin" })]);
  expect(race.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});

test("roles that already share a title can be edited and are told apart", async () => {
  const title = { en: "Clerk" };
  const stored = ["clerk", "clerk_2"].map((identifier) => ({ identifier, title }));
  const [{ id } = { id: 0 }] = await db().insert(roles).values(stored).returning();
  await editRole(OPERATOR, { id, title, rights: ["edit_record"] });
  expect((await getRole(OPERATOR, id)).rights).toEqual(["edit_record"]);
  const titles = distinctTitles(await listRoles(OPERATOR));
  expect(["clerk", "clerk_2", "power_user"].map((role) => titles.get(role)?.en)).toEqual([
    "Clerk (clerk)",
    "Clerk (clerk_2)",
    "Power user",
  ]);
});
