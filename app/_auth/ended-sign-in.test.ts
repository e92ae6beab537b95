import { expect, test, vi } from "vitest";
import { POSTED } from "@/app/_actions/posted";
import { endedSignInPage } from "./ended-sign-in";

vi.stubEnv("DATACAMP_SECRET", "a secret for tests");

function post(path: string, name: string = POSTED.key, headers = {}) {
  const body = new FormData();
  body.set(name, "1");
  return endedSignInPage(
    new Request(`http://localhost/sk${path}`, { method: "POST", body, headers }),
    "sk",
  );
}

test("a visitor's posted form is answered in place, with a link that opens a new tab", async () => {
  const response = await post("/admin/settings");
  expect(response?.status).toBe(401);
  expect(await response?.text()).toContain('<a href="/sk/login" target="_blank">');
});

test("signing in, up or out passes, as do scripts and other sites", async () => {
  const passed = [
    post("/login"),
    post("/sign-up"),
    post("/password/reset"),
    post("/datasets", POSTED.locale),
    post("/account", POSTED.key, { "next-action": "1" }),
    post("/account", POSTED.key, { "sec-fetch-site": "cross-site" }),
  ];
  expect((await Promise.all(passed)).filter(Boolean)).toEqual([]);
});
