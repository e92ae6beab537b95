"use client";

import { type ComponentProps, type ReactNode, useSyncExternalStore } from "react";

const never = () => () => {};

/** A click before the page's scripts have started would be lost, so until then it shows as off. */
export function ScriptButton(props: ComponentProps<"button">): ReactNode {
  const isWaiting = useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
  return <button {...props} {...(isWaiting && { "aria-disabled": true, "data-waiting": "" })} />;
}
