// Encrypts the stored answer of a request, which may hold a secret such as a new API key.
import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";
import { portalSecret } from "@/lib/accounts/sign-in/portal-secret";

const CIPHER = "aes-256-gcm";

/**
 * Derived from the request's key, which is not stored, so only a repeat of the request can decrypt
 * the answer.
 */
function cipherKey(requestKey: string): Buffer {
  return createHmac("sha256", portalSecret()).update(`receipt:${requestKey}`).digest();
}

export function seal(requestKey: string, value: object): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, cipherKey(requestKey), nonce);
  const text = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
  return [nonce, cipher.getAuthTag(), text].map((part) => part.toString("base64")).join(" ");
}

/** Undefined if the portal's secret has changed since. */
export function unseal<Value>(requestKey: string, sealed: string): Value | undefined {
  const [nonce = "", tag = "", text = ""] = sealed.split(" ");
  const bytes = (part: string): Buffer => Buffer.from(part, "base64");
  const decipher = createDecipheriv(CIPHER, cipherKey(requestKey), bytes(nonce));
  try {
    decipher.setAuthTag(bytes(tag));
    return JSON.parse(Buffer.concat([decipher.update(bytes(text)), decipher.final()]).toString());
  } catch {
    return undefined;
  }
}
