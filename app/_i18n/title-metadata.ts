import type { Metadata } from "next";
import type { MessageKeys, NestedKeyOf } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { Messages } from "@/lib/base/i18n/messages";

/** The full key of a message: `account.login.title`. */
export type MessageKey = MessageKeys<Messages, NestedKeyOf<Messages>>;

/**
 * Makes the metadata function of a page that has only a fixed title:
 * `export const generateMetadata = titleMetadata("account.login.title")`
 */
export function titleMetadata(key: MessageKey): () => Promise<Metadata> {
  return async () => ({ title: (await getTranslations())(key) });
}
