import { writeFileSync } from "node:fs";
import { makeCertificate } from "@/test/certificates";
import { startFileServer } from "@/test/file-server";
import { startMailServer } from "@/test/mail-server";
import { expectNotice, fillIn, press } from "./support/forms";
import { expect, expectAccessible, JOB, test } from "./support/test";
import { signInAs } from "./support/users";

const firms = (last: number) =>
  Array.from({ length: last }, (_, at) => `K-${at + 1},Firm ${at + 1},${at + 1}00.50\n`).join("");
const REGISTER = `code,name,amount\n${firms(10)}`;

test("an editor hears of odd editions, drops one and accepts another", async ({
  page,
  startPortal,
}, info) => {
  const certificate = makeCertificate();
  const [authority, first] = [info.outputPath("authority.pem"), info.outputPath("firms.csv")];
  writeFileSync(authority, certificate.cert);
  writeFileSync(first, REGISTER);
  let served = `code,name,amount\n${firms(6)}K-7,Firm 7,70`;
  const server = await startFileServer((_, response) => response.end(served), certificate);
  const mail = await startMailServer({ certificate, user: "portal", password: "a password" });
  const portal = await startPortal({
    env: { DATACAMP_SOURCE_HOSTS: server.host, SMTP_URL: mail.url, NODE_EXTRA_CA_CERTS: authority },
  });
  await portal.run(["load", first, "--dataset=firms", "--key=code", "--publish"]);
  await signInAs(page, portal, { roles: ["data_editor"] });
  const visit = (path: string) => page.goto(`${portal.url}/en${path}`);
  const main = page.getByRole("main");

  await visit("/admin/datasets/1/source");
  await fillIn(page, { "Address of the file": `${server.origin}/firms.csv` });
  await page.getByLabel("Suspend records that the file lacks").check();
  await press(page, "Save the source");
  await expectNotice(page, "The source was saved.");
  await press(page, "Run now");
  await expect(main).toContainText("it stops in the middle of line 8", JOB);
  await expect(main).toContainText(/3 missing records would be suspended.*K-7.*700\.50/);
  await expectAccessible(page);
  await expect.poll(() => mail.received[0]?.text, JOB).toContain("/en/admin/datasets/1/source");

  await visit("/admin");
  await expect(main).toContainText(/Editions held for review.*looks cut off/);
  await visit("/admin/datasets/1/source");
  await press(page, "Drop the edition");
  await page.getByRole("dialog").getByRole("button", { name: "Drop the edition" }).click();
  await expect(main).toContainText("An editor dropped the latest edition.");

  served = REGISTER.replace("300.50", "n/a").replace("400.50", "lots");
  await press(page, "Run now");
  await expect(main).toContainText("1 rejected row would be left out", JOB);
  await press(page, "Accept and import");
  await expect(main).toContainText("0 new, 1 changed, 0 missing", JOB);
  await expect(main).not.toContainText("An edition is held");
  server.close();
  await mail.stop();
});
