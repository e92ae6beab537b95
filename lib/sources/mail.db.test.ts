import { eq } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { useDatabase } from "@/test/database";
import { startMailServer } from "@/test/mail-server";
import { ended, firms, HEADER, REGISTER, usePublisher } from "@/test/sources";
import { mailHeldEditions } from "./mail";

useDatabase();
const { certificate, register, offer } = usePublisher();

const deliver = () => mailHeldEditions.run(new AbortController().signal);

async function mailServer() {
  const server = await startMailServer({ certificate, user: "portal", password: "right" });
  process.env.SMTP_URL = server.url;
  onTestFinished(() => {
    delete process.env.SMTP_URL;
    return server.stop();
  });
  return server;
}

test("the owner gets one mail for as long as an edition waits, in their language", async () => {
  const { received } = await mailServer();
  const owner = await register("firms");
  await db().update(users).set({ locale: "sk" }).where(eq(users.id, owner.userId));
  for (const last of [11, 5, 5, 4]) {
    await offer("firms", HEADER + firms(1, last));
    await deliver();
  }
  expect(received).toMatchObject([
    { to: [owner.email], subject: expect.stringContaining("„firms“ je zadržané na kontrolu") },
  ]);
  expect(received[0]?.text).toMatch(/chýba 6 z 11 záznamov.*\/sk\/admin\/datasets\/1\/source/s);

  for (const file of [REGISTER, HEADER]) await offer("firms", file);
  await deliver();
  expect(received).toHaveLength(2);
});

test("a mail that is refused leaves the edition held, shows on the source and is sent later", async () => {
  const { url, received } = await mailServer();
  process.env.SMTP_URL = url.replace("right", "wrong");
  await register("refused");
  await offer("refused", HEADER);
  await deliver();
  expect([(await ended("refused")).held?.mail, received]).toEqual(["failed", []]);
  process.env.SMTP_URL = url;
  await deliver();
  expect([(await ended("refused")).held?.mail, received.length]).toEqual(["sent", 1]);
});

test("an owner who has been blocked since is told nothing", async () => {
  const { received } = await mailServer();
  const owner = await register("blocked");
  await offer("blocked", HEADER);
  await db().update(users).set({ state: "blocked" }).where(eq(users.id, owner.userId));
  await deliver();
  expect(received).toEqual([]);
});
