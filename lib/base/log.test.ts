import { DrizzleQueryError } from "drizzle-orm";
import { expect, onTestFinished, test, vi } from "vitest";
import { inRequest, log } from "./log";

test("a line names its request, and no parameter, password, key or token", async () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  const cause = new Error("No smtps://me:hush@mail.example/ for /a?api_key=hush&b=1 /c?token=hush");
  await inRequest("request-1", async () => {
    await Promise.resolve();
    log.error({ err: new DrizzleQueryError("select $1", ["hush"], cause) }, "Failed");
  });
  const line = String(write.mock.calls[0][0]);
  expect(line).not.toContain("hush");
  expect(JSON.parse(line)).toMatchObject({
    request: "request-1",
    err: { message: "No smtps://me:…@mail.example/ for /a?api_key=…&b=1 /c?token=…" },
  });
});
