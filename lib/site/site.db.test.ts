import { expect, test } from "vitest";
import { signUp } from "@/lib/accounts/sign-in/sign-up";
import { readAuditLog } from "@/lib/audit-log/read";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeUser } from "@/test/users";
import { findPage, movePage, removePage, savePage } from "./pages";
import { NEW_SITE, readSite, updateSettings } from "./settings";

useDatabase();

test("settings keep what a change leaves out, and only real changes are logged", async () => {
  expect(await readSite()).toEqual(NEW_SITE);
  const editor = await makeUser({ rights: ["edit_site"] });
  await updateSettings(editor, { name: { en: " Open Town ", sk: "" } });
  await updateSettings(editor, { defaultLocale: "sk" });
  await updateSettings(editor, { name: { en: "Open Town" }, features: { sign_up: "on" } });
  expect(await readSite()).toEqual({ ...NEW_SITE, name: { en: "Open Town" }, defaultLocale: "sk" });
  expect((await readAuditLog(editor)).entries.map(({ differences }) => differences)).toMatchObject([
    [{ property: "defaultLocale", before: ["en"], after: ["sk"] }],
    [{ property: "name", language: "en", before: [], after: ["Open Town"] }],
  ]);
});

test.each([
  { state: "off", visitor: false, tester: false },
  { state: "in_development", visitor: false, tester: true },
  { state: "on", visitor: true, tester: true },
] as const)("sign-up that is $state", async ({ state, ...expected }) => {
  await updateSettings(OPERATOR, { features: { sign_up: state } });
  const actors = { visitor: VISITOR, tester: await makeUser({ rights: ["use_in_development"] }) };
  for (const who of ["visitor", "tester"] as const) {
    const login = `${who}-${state}`;
    const input = { login, email: `${login}@example.org`, name: "", password: "a long password" };
    const attempt = signUp(actors[who], input, login);
    if (expected[who]) await attempt;
    else await expect(attempt).rejects.toMatchObject({ code: "sign_up_closed" });
  }
});

test("pages get addresses of their own, keep them, and stay in order", async () => {
  const slugs = async () => (await readSite()).pages.map(({ slug }) => slug);
  const add = (sk: string, slug = "") => savePage(OPERATOR, { title: { sk }, body: "Text", slug });
  await Promise.all([add("O nás"), add("O nás")]);
  const terms = await add("Podmienky", "terms");
  expect(await slugs()).toEqual(["o-nas", "o-nas-2", "terms"]);

  const refusal = (name: string, code: string) => ({ fields: { [name]: { code } } });
  await expect(add("A", "terms")).rejects.toMatchObject(refusal("slug", "page_slug_taken"));
  await expect(add("A", "../b")).rejects.toMatchObject(refusal("slug", "page_slug_invalid"));
  await expect(add(" ")).rejects.toMatchObject(refusal("title.en", "value_required"));
  expect(await findPage("\0")).toBeUndefined();

  await savePage(OPERATOR, { id: terms.id, title: "Terms of use", body: "Be kind.", slug: "" });
  await movePage(OPERATOR, { id: terms.id, place: 1 });
  expect(await slugs()).toEqual(["terms", "o-nas", "o-nas-2"]);
  await removePage(OPERATOR, terms);
  expect((await add("Kontakt")).position).toBe(3);
  expect(await slugs()).toEqual(["o-nas", "o-nas-2", "kontakt"]);
  await expect(removePage(OPERATOR, terms)).rejects.toMatchObject({ code: "page_not_found" });

  const { entries } = await readAuditLog(OPERATOR, { subject: "page", search: "terms" });
  expect(entries.map(({ action }) => action).join()).toBe("removed,reordered,changed,created");
  expect(entries[0]?.differences).toContainEqual(
    expect.objectContaining({ property: "body", before: ["Be kind."] }),
  );
});
