import { createTransport } from "nodemailer";
import { setting } from "../environment";
import { Refusal } from "../errors/refusal";

export interface Mail {
  to: string;
  subject: string;
  text: string;
}

export function canSendMail(): boolean {
  return setting("SMTP_URL") !== undefined;
}

export function requireMail(): void {
  if (!canSendMail()) throw new Refusal("unavailable", "mail_not_configured");
}

function sender(): string {
  const host = new URL(setting("DATACAMP_BASE_URL")).hostname;
  return setting("DATACAMP_MAIL_FROM") ?? `datacamp@${host}`;
}

/** Hands a plain-text message to the server that SMTP_URL names. */
export async function sendMail({ to, subject, text }: Mail): Promise<void> {
  requireMail();
  await createTransport(setting("SMTP_URL")).sendMail({
    from: sender(),
    to: { name: "", address: to },
    subject,
    text,
    headers: { "Auto-Submitted": "auto-generated" },
  });
}
