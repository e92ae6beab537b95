import { expect, test } from "vitest";
import { authPath, returnPath } from "./return-path";

test.each([
  ["/en/datasets/towns?q=ko%C5%A1ice&page=2", "/datasets/towns?q=ko%C5%A1ice&page=2"],
  ["/sk/datasets/a/discussion?comment=7#comment-7", "/datasets/a/discussion?comment=7#comment-7"],
  ["/admin/users", "/admin/users"],
  ["/sk", "/"],
  ["/english", "/english"],
  ["/datasets?", "/datasets"],
])("%s leads back to %s", (wanted, path) => {
  expect(returnPath(wanted)).toBe(path);
});

test.each([
  "https://other.example/",
  "//other.example/",
  "/\\other.example",
  "/\t/other.example",
  "/en//other.example",
  "/.//other.example",
  "javascript:alert(1)",
  "/en/login?next=/account",
  "/password/reset?token=secret",
  "",
  undefined,
  { pathname: "/account" },
])("%j leads to the home page", (wanted) => {
  expect(returnPath(wanted)).toBe("/");
});

test("the way back is a parameter, unless it is the home page", () => {
  expect(authPath("/login", "/sk/search?q=a&b")).toBe("/login?next=%2Fsearch%3Fq%3Da%26b");
  expect(authPath("/sign-up", "/sk")).toBe("/sign-up");
});
