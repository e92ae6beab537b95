// Flash notices: the message that an action leaves in a short-lived cookie for the next page.

import { cookies } from "next/headers";
import { type FlashNotice, NOTICE_COOKIE, REFUSED } from "@/app/_ui/form/notice-cookie";

// With JavaScript, the browser deletes the cookie once it has shown the notice. Without JavaScript,
// the cookie has to expire.
const NOTICE_SECONDS = 5;

/**
 * Makes the next page show this text. In an action, setting the cookie also re-renders the current
 * page.
 */
export async function setFlashNotice(text: string, { refused = false } = {}): Promise<void> {
  const value = `${refused ? REFUSED : ""}${crypto.randomUUID()} ${text}`;
  (await cookies()).set(NOTICE_COOKIE, value, { maxAge: NOTICE_SECONDS, sameSite: "lax" });
}

export async function readFlashNotice(): Promise<FlashNotice | undefined> {
  const [id, ...words] = (await cookies()).get(NOTICE_COOKIE)?.value.split(" ") ?? [];
  return id && words.length > 0 ? { id, text: words.join(" ") } : undefined;
}
