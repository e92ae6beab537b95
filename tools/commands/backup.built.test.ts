import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { datacamp, serve, temporaryFolder } from "@/test/portal";

const folder = temporaryFolder();
afterAll(folder.remove);
const inFolder = (name: string) => join(folder.path, name);
const portal = (name: string) => ({ DATACAMP_DATA_DIR: inFolder(name) });
const archive = inFolder("portal.backup");

test("a portal is restored under a running server, once", async () => {
  const csv = "code,name\n007,Košice\n";
  await datacamp(["load", "-", "--dataset=towns", "--publish"], portal("old"), csv);
  expect(await datacamp(["backup", archive], portal("old"))).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Backed up to .*portal\.backup \(.*B\)\.\n$/),
    stderr: "",
  });

  const server = await serve(portal("new"));
  onTestFinished(async () => void (await server.stop()));
  const records = () => fetch(`${server.url}/api/v1/datasets/towns/records?q=kosice`);
  expect((await records()).status).toBe(404);
  expect(await datacamp(["restore", archive], portal("new"))).toMatchObject({
    code: 0,
    stderr: "",
  });
  expect((await (await records()).json()).data).toMatchObject([{ code: "007", name: "Košice" }]);

  expect(await datacamp(["restore", archive], portal("new"))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^datacamp: This portal already has users or datasets.*\n$/),
  });
});

test("a backup from the wrong folder does not replace the last one", async () => {
  const before = readFileSync(archive);
  expect(await datacamp(["backup", archive], portal("none"))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("There is no portal in"),
  });
  expect(readFileSync(archive)).toEqual(before);
});

test("checking an archive, or restoring a damaged one, makes no portal", async () => {
  expect((await datacamp(["restore", "--check", archive], portal("none"))).stdout).toContain(
    "is intact",
  );
  writeFileSync(inFolder("cut"), readFileSync(archive).subarray(0, -1));
  expect(await datacamp(["restore", inFolder("cut")], portal("none"))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^datacamp: .*cut is damaged.*\n$/),
  });
  expect(existsSync(inFolder("none"))).toBe(false);
});
