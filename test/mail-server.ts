import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import type { Certificate } from "./certificates";

export interface ReceivedMail {
  /** The envelope's recipients. */
  to: string[];
  from?: string;
  subject?: string;
  text?: string;
}

export type MailServer = Awaited<ReturnType<typeof startMailServer>>;

export interface MailSecurity {
  certificate: Certificate;
  /** TLS from the first byte. Otherwise the server offers STARTTLS. */
  implicit?: boolean;
  user: string;
  password: string;
}

/**
 * A real SMTP server on a free local port, which keeps what it gets. With `security` it takes mail
 * only after a login, and a login only over TLS.
 */
export async function startMailServer(security?: MailSecurity) {
  const received: ReceivedMail[] = [];
  const logins: { user: string | undefined; encrypted: boolean }[] = [];
  const smtp = new SMTPServer({
    ...(security
      ? { ...security.certificate, secure: security.implicit }
      : { disabledCommands: ["AUTH", "STARTTLS"] }),
    onAuth({ username, password }, { secure }, done) {
      logins.push({ user: username, encrypted: secure });
      if (username === security?.user && password === security?.password)
        done(null, { user: username });
      else done(new Error("Wrong user or password"));
    },
    disableReverseLookup: true,
    closeTimeout: 1000,
    async onData(stream, { envelope }, done) {
      const { from, subject, text } = await PostalMime.parse(await buffer(stream));
      const to = envelope.rcptTo.map(({ address }) => address);
      received.push({ to, from: from?.address, subject, text });
      done();
    },
  });
  // A client that distrusts the certificate hangs up, which the server reports as an error.
  smtp.on("error", () => {});
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  const { port } = smtp.server.address() as AddressInfo;
  const stop = () => new Promise<void>((resolve) => smtp.close(resolve));
  const url = new URL(`${security?.implicit ? "smtps" : "smtp"}://127.0.0.1:${port}`);
  url.username = encodeURIComponent(security?.user ?? "");
  url.password = encodeURIComponent(security?.password ?? "");
  return { url: url.href, received, logins, stop };
}
