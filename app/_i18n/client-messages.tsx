import { type NestedKeyOf, NextIntlClientProvider, useMessages } from "next-intl";
import type { ReactNode } from "react";
import type { Messages } from "@/lib/base/i18n/messages";

type Tree = { [key: string]: Tree | string };

function pick(from: Tree, paths: string[][]): Tree {
  const wanted = Object.entries(from).flatMap(([key, branch]): [string, Tree | string][] => {
    const rests = paths.filter(([first]) => first === key).map((path) => path.slice(1));
    if (rests.length === 0) return [];
    const whole = typeof branch === "string" || rests.some((rest) => rest.length === 0);
    return [[key, whole ? branch : pick(branch, rests)]];
  });
  return Object.fromEntries(wanted);
}

/**
 * Sends the browser only the messages that the client components inside use:
 * `<ClientMessages only={["account.login", "errors"]}>`. A nested one replaces the outer one's
 * messages.
 */
export function ClientMessages({
  only = [],
  children,
}: {
  only?: NestedKeyOf<Messages>[];
  children: ReactNode;
}): ReactNode {
  const paths = ["frame.ui", ...only].map((path) => path.split("."));
  return (
    <NextIntlClientProvider messages={pick(useMessages(), paths)}>
      {children}
    </NextIntlClientProvider>
  );
}
