import { randomBytes } from "node:crypto";
import type { Page } from "@playwright/test";
import type { Grants } from "@/lib/accounts/roles/grants";
import { fillIn, press } from "./forms";
import type { Portal } from "./portal";
import { expect } from "./test";

export interface TestUser {
  id: number;
  login: string;
  email: string;
  password: string;
  key: string;
}

type Wanted = Partial<Grants> & { name?: string };

/** A new user with a login of their own: `createUser(portal, { roles: ["data_editor"] })`. */
export async function createUser(portal: Portal, wanted: Wanted = {}): Promise<TestUser> {
  const login = `user-${randomBytes(4).toString("hex")}`;
  const email = `${login}@example.org`;
  const password = "a password for tests";
  const flags = [
    ...(wanted.roles ?? []).map((role) => `--role=${role}`),
    ...(wanted.rights ?? []).map((right) => `--right=${right}`),
    ...(wanted.superUser ? ["--super"] : []),
    ...(wanted.name ? [`--name=${wanted.name}`] : []),
  ];
  const args = ["user", "create", login, "--email", email, "--password-stdin", "--json", ...flags];
  const { id, api_key: key } = JSON.parse(await portal.run(args, password));
  return { id, login, email, password, key };
}

/** Sends the sign-in form that the page shows, in English. */
export async function submitSignIn(page: Page, login: string, password: string) {
  await fillIn(page, { "Login or e-mail": login, Password: password });
  await press(page, "Sign in");
}

/** Creates a user and signs them in. Go to the page you need afterwards. */
export async function signInAs(page: Page, portal: Portal, wanted?: Wanted): Promise<TestUser> {
  const user = await createUser(portal, wanted);
  await page.goto(`${portal.url}/en/login`);
  await submitSignIn(page, user.login, user.password);
  await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
  return user;
}

/** What the API answers to this key: 200 or 401. */
export async function statusWithKey(portal: Portal, key: string) {
  return (await fetch(`${portal.url}/api/v1/datasets?api_key=${key}`, { method: "HEAD" })).status;
}
