"use client";

import { type ReactNode, useSyncExternalStore } from "react";
import { Button } from "@/app/_ui/button";

const subscribeToNothing = () => () => {};

/** Opens the device's own share sheet, and shows only where there is one. */
export function DeviceShare({
  title,
  url,
  children,
}: {
  title: string;
  url: string;
  children: ReactNode;
}): ReactNode {
  const offered = useSyncExternalStore(
    subscribeToNothing,
    () => Boolean(navigator.share),
    () => false,
  );
  // Closing the sheet without choosing rejects the promise.
  const share = () => navigator.share({ title, url }).catch(() => {});
  return (
    offered && (
      <Button size="small" onClick={share}>
        {children}
      </Button>
    )
  );
}
