import postgres from "postgres";
import { startFileServer } from "@/test/file-server";
import { expectNotice, fillIn, press } from "./support/forms";
import { expect, expectAccessible, JOB, test } from "./support/test";
import { signInAs } from "./support/users";

test("an editor loads a staging table, gives it a source, and abandons a loader's batch", async ({
  page,
  startPortal,
}) => {
  const server = await startFileServer((_, response) => response.end("code,town\n1,Nitra\n"));
  const portal = await startPortal({ env: { DATACAMP_SOURCE_HOSTS: server.host } });
  const { key } = await signInAs(page, portal, { roles: ["data_editor", "datastore_manager"] });
  const visit = (path: string) => page.goto(`${portal.url}/en${path}`);
  const main = page.getByRole("main");

  const tool = postgres((await portal.run(["staging", "access"])).trim());
  await tool`create table towns as select '1' as code, 'Nitra' as name`.finally(() => tool.end());
  await visit("/admin/datasets");
  await page.getByRole("link", { name: "Load a staging table" }).click();
  await expect(page.getByRole("radio", { name: /towns/ })).toBeChecked();
  await expectAccessible(page);
  await press(page, "Continue");
  await press(page, "Start the import");
  await expect(main).toContainText("1 record was imported", JOB);

  await visit("/admin/datasets/1/source");
  await expect(main).toContainText("The dataset needs a key first");
  await portal.run(["staging", "load", "towns", "--dataset=towns", "--key=code", "--publish"]);
  await page.reload();
  await fillIn(page, { "Address of the file": `http://${server.host}/towns.csv?token=s3cret` });
  await page.getByLabel("Publish new records at once").check();
  await press(page, "Save the source");
  await expectNotice(page, "The source was saved.");
  await press(page, "Run now");
  await expect(main).toContainText("failed and changed nothing", JOB);
  await expectAccessible(page);

  const post = (path: string, data?: string) =>
    page.request.post(`${portal.url}/api/v1${path}?api_key=${key}`, { data });
  const { id } = await (await post("/datasets/towns/imports/open")).json();
  await post(`/imports/${id}/parts/1`, "code,name\n9,Unfinished\n");
  await visit("/admin");
  await expect(main).toContainText(/Sources that could not be refreshed.*Gone: name/);
  await expectAccessible(page);
  await page.getByRole("link", { name: `Batch ${id}` }).click();
  await expect(main).toContainText("It has sent 1 record in one part.");
  await press(page, "Abandon the batch");
  await page.getByRole("dialog").getByRole("button", { name: "Abandon the batch" }).click();
  await expectNotice(page, "The batch was abandoned.");

  server.answer = (_, response) => response.end("code,name\n1,Nitra\n2,Žilina\n");
  await visit("/admin/datasets/1/source");
  await press(page, "Run now");
  await expect(main).toContainText("1 new, 0 changed, 0 missing", JOB);
  await visit("/datasets/towns");
  await expect(main).toContainText(/Last refreshed from its source.*Žilina/);
  expect(await page.content()).not.toMatch(/s3cret|Unfinished/);
  server.close();
});
