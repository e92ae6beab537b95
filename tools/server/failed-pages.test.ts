import { afterAll, beforeAll, expect, test } from "vitest";
import { Refusal } from "@/lib/errors/refusal";
import { notePageError, withFailedPages } from "./failed-pages";
import { type Listener, listen } from "./http";

const overtaken = new Refusal("unavailable", "dataset_changed");
let listener: Listener;
let tries: ("overtaken" | "broken" | "fine")[] = [];

beforeAll(async () => {
  listener = await listen("127.0.0.1", 0);
  listener.answerWith(
    withFailedPages(async (_, response) => {
      const outcome = tries.shift();
      if (outcome === "broken") throw new Error("A page broke, as this test wants.");
      if (outcome === "overtaken") notePageError(overtaken);
      response.statusCode = outcome === "fine" ? 200 : 500;
      response.end(outcome);
    }),
  );
});
afterAll(() => listener.close());

test.each([
  ["GET", ["overtaken", "fine"], 200, []],
  ["GET", ["overtaken", "overtaken", "overtaken", "overtaken", "fine"], 503, ["fine"]],
  ["GET", ["overtaken", "broken"], 500, []],
  ["POST", ["overtaken", "fine"], 503, ["fine"]],
] as const)("a %s whose tries go %j is answered %i", async (method, planned, status, untried) => {
  tries = [...planned];
  const response = await fetch(`${listener.url}/en`, { method });
  expect([response.status, tries]).toEqual([status, untried]);
  expect(await response.text()).not.toBe("overtaken");
});
