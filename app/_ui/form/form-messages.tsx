import type { ComponentProps, ReactNode } from "react";
import { ClientMessages } from "@/app/_i18n/client-messages";

/** `ClientMessages` for a part with forms, which also need the messages of the errors. */
export function FormMessages({
  only = [],
  children,
}: ComponentProps<typeof ClientMessages>): ReactNode {
  return <ClientMessages only={["errors", ...only]}>{children}</ClientMessages>;
}
