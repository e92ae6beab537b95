import { sql } from "drizzle-orm";
import { expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/connection";
import { tokens } from "@/db/schema/accounts";
import { readAuditLog } from "@/lib/audit-log/read";
import { OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { startMailServer } from "@/test/mail-server";
import { makeUser } from "@/test/users";
import { setBlocked } from "../manage-users";
import { setGrants } from "../roles/grants";
import { userOfSession } from "../sign-in/sessions";
import { completeSetup, issueSetupLink } from "../sign-in/setup";
import { issuePasswordLink, requestPasswordLink, resetPassword } from "./password-links";

useDatabase();

const password = "a long password";
const tokenIn = (text = "") => /token=(\w+)/.exec(text)?.[1] ?? "";
const reset = (link?: string) => resetPassword({ token: tokenIn(link), password });

async function request(login: string) {
  const mailLink = await requestPasswordLink({ login }, { address: "192.0.2.1", locale: "sk" });
  await mailLink();
}

test("a mailed link works once, and only its owner gets one, five an hour", async () => {
  await expect(request("anybody")).rejects.toThrow("mail_not_configured");
  const { url, received, stop } = await startMailServer();
  vi.stubEnv("SMTP_URL", url).stubEnv("DATACAMP_BASE_URL", "https://data.example.org/");
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await stop();
  });
  const { login, email } = await makeUser();
  await request("nobody");
  for (let times = 0; times < 6; times++) await request(login);

  expect(received).toHaveLength(5);
  const [first, second] = received;
  expect(first).toMatchObject({
    to: [email],
    from: "datacamp@data.example.org",
    subject: "Datacamp: nastavenie nového hesla",
  });
  expect(first?.text).toContain("https://data.example.org/sk/password/reset?token=");
  const uses = await Promise.allSettled([reset(first?.text), reset(first?.text)]);
  expect(uses.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  await expect(reset(second?.text)).rejects.toThrow("link_expired");
});

test("a link ends when it runs out, and when its user gains rights or is blocked", async () => {
  const { userId: id, login } = await makeUser();
  const issue = () => issuePasswordLink(OPERATOR, { id }, "en");
  expect(await userOfSession(await reset(await issue()))).toMatchObject({ login });
  const endings = [
    issue,
    () => db().update(tokens).set({ expiresAt: sql`now()` }),
    () => setGrants(OPERATOR, { id, roles: ["data_editor"], rights: [], superUser: false }),
    () => setBlocked(OPERATOR, { id, blocked: true }),
  ];
  for (const end of endings) {
    const link = await issue();
    await end();
    await expect(reset(link)).rejects.toThrow("link_expired");
  }
});

test("set-up links make one super-user between them", async () => {
  const links = [await issueSetupLink(), await issueSetupLink()];
  const setUp = (link: string | undefined, at: number) =>
    completeSetup({
      token: tokenIn(link),
      login: `root${at}`,
      email: `${at}@example.org`,
      password,
    });
  await expect(setUp("token=guess", 9)).rejects.toThrow("link_expired");
  const race = await Promise.allSettled(links.map(setUp));
  const sessions = race.flatMap((each) => (each.status === "fulfilled" ? each.value : []));
  expect(await Promise.all(sessions.map((id) => userOfSession(id)))).toMatchObject([
    { actor: { superUser: true } },
  ]);
  expect(await issueSetupLink()).toBeUndefined();
  const [granted, created] = (await readAuditLog(OPERATOR)).entries;
  expect(granted).toMatchObject({ action: "rights_changed", author: created?.author });
  expect(granted?.author).not.toBeNull();
});
