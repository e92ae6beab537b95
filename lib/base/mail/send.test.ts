import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { makeCertificate, trust } from "@/test/certificates";
import { startMailServer } from "@/test/mail-server";
import { sendMail } from "./send";

const MAIL = { to: "editor@example.org", subject: "Žiadosť", text: "Dobrý deň" };
const [trusted, misnamed] = [makeCertificate(), makeCertificate("DNS:mail.example")];
afterAll(trust(trusted, misnamed));

test("requireTLS refuses a server that offers no TLS", async () => {
  const { url, received, stop } = await startMailServer();
  process.env.SMTP_URL = `${url}?requireTLS=true`;
  onTestFinished(stop);
  await expect(sendMail(MAIL)).rejects.toMatchObject({ code: "ETLS" });
  expect(received).toEqual([]);
});

describe.each([
  ["STARTTLS", false],
  ["implicit TLS", true],
])("with %s", (_, implicit) => {
  async function mailServer(certificate = trusted) {
    const login = { user: "data@example.org", password: "p@ss:w/ord #1%" };
    const server = await startMailServer({ certificate, implicit, ...login });
    process.env.SMTP_URL = server.url;
    onTestFinished(() => {
      delete process.env.SMTP_URL;
      return server.stop();
    });
    return server;
  }

  test("mail goes out after a login that is encrypted", async () => {
    const { received, logins } = await mailServer();
    await sendMail(MAIL);
    expect(logins).toEqual([{ user: "data@example.org", encrypted: true }]);
    expect(received).toMatchObject([{ to: [MAIL.to], subject: "Žiadosť", text: "Dobrý deň\n" }]);
  });

  test("a wrong password sends nothing, and is not in the error", async () => {
    const { url, received } = await mailServer();
    process.env.SMTP_URL = Object.assign(new URL(url), { password: "s3cret" }).href;
    const error = await sendMail(MAIL).catch((thrown) => thrown);
    expect([error.code, received]).toEqual(["EAUTH", []]);
    expect(JSON.stringify([error.message, error])).not.toContain("s3cret");
  });

  test.each([
    ["is not trusted", makeCertificate(), /self.signed/],
    ["is for another name", misnamed, /altnames/],
  ])("a server whose certificate %s gets neither password nor mail", async (_, own, cause) => {
    const { received, logins } = await mailServer(own);
    await expect(sendMail(MAIL)).rejects.toThrow(cause);
    expect([logins, received]).toEqual([[], []]);
  });
});
