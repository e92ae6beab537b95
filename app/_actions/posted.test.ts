import { expect, test } from "vitest";
import { POSTED, postedValues, withoutPasswords } from "./posted";

function post(...entries: [string, string][]) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return postedValues(form);
}

test("a posted form gives the values that scripts would have sent", () => {
  const values = post(
    [
      POSTED.defaults,
      JSON.stringify({ id: 7, hidden: true, roles: ["old"], title: { sk: "Obce" } }),
    ],
    ["title.en", "Towns\r\nand villages"],
    [POSTED.flag, "hidden"],
    [POSTED.flag, "required"],
    ["required", "on"],
    [POSTED.list, "roles"],
    [POSTED.list, "rights"],
    ["rights", "edit_site"],
  );
  expect(values).toEqual({
    id: 7,
    title: { en: "Towns\nand villages", sk: "Obce" },
    hidden: false,
    required: true,
    roles: [],
    rights: ["edit_site"],
  });
});

test("no name reaches a prototype or stretches a list", () => {
  const values = post(
    [POSTED.defaults, '{"list": ["a"]}'],
    ["__proto__.superUser", "yes"],
    ["constructor.prototype.superUser", "yes"],
    ["list.999999999", "b"],
  );
  expect("superUser" in {}).toBe(false);
  expect(values.list).toEqual(["a"]);
});

test("passwords are not sent back", () => {
  const typed = { login: "jana", password: "one", presentPassword: "two" };
  expect(withoutPasswords(typed)).toEqual({ login: "jana", password: "", presentPassword: "" });
});
