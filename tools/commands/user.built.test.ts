import { afterAll, beforeAll, expect, test } from "vitest";
import { datacamp, type Serving, serve, temporaryFolder } from "@/test/portal";

const folder = temporaryFolder();
const env = { DATACAMP_DATA_DIR: folder.path, DATACAMP_LOG_LEVEL: "debug" };
const user = (line: string, input?: string) => datacamp(["user", ...line.split(" ")], env, input);
let server: Serving;

beforeAll(async () => {
  server = await serve(env);
});

afterAll(async () => {
  await server?.stop();
  folder.remove();
});

test("the key of a new user works until their password is reset, and is never logged", async () => {
  const created = await user("create jana --email jana@example.org --role power_user --json");
  const printed = JSON.parse(created.stdout);
  expect(printed).toEqual({ id: 1, login: "jana", api_key: expect.stringMatching(/^dc_\w{48}$/) });
  const status = async () =>
    (await fetch(`${server.url}/api/v1/datasets?api_key=${printed.api_key}`)).status;
  expect(await status()).toBe(200);
  expect((await user("password jana")).stdout).toMatch(/^Password: \w{24}$/m);
  expect(await status()).toBe(401);
  expect(server.output.stdout + server.output.stderr).not.toContain(printed.api_key);
});

test.each([
  ["create ivan --email ivan@example.org --role boss", "The roles are: data_editor,"],
  ["create ivan --email ivan@example.org --right fly", "The rights are: edit_record,"],
  ["create ivan --email ivan@example.org --password-stdin", "Use at least 8 characters."],
  // None of the above has left a user behind.
  ["password ivan", "There is no user “ivan”."],
])("user %s fails and says why", async (line, reason) => {
  expect(await user(line, "short\n")).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining(reason),
  });
});
