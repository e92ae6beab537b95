import { cookies } from "next/headers";
import { type FlashNotice, NOTICE_COOKIE, REFUSED } from "@/app/_ui/form/notice-cookie";

// A browser with JavaScript removes the cookie on showing it. Without, it must run out by itself.
const NOTICE_SECONDS = 5;

/** Has the next page say what happened. In an action, this also renders the present page anew. */
export async function setFlashNotice(text: string, { refused = false } = {}): Promise<void> {
  const value = `${refused ? REFUSED : ""}${crypto.randomUUID()} ${text}`;
  (await cookies()).set(NOTICE_COOKIE, value, { maxAge: NOTICE_SECONDS, sameSite: "lax" });
}

export async function readFlashNotice(): Promise<FlashNotice | undefined> {
  const [id, ...words] = (await cookies()).get(NOTICE_COOKIE)?.value.split(" ") ?? [];
  return id && words.length > 0 ? { id, text: words.join(" ") } : undefined;
}
