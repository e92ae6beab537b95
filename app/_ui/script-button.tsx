"use client";

import type { ComponentProps, ReactNode } from "react";
import { useBeforeHydration } from "./use-before-hydration";

/** A click before the page's scripts have started would be lost, so until then it shows as off. */
export function ScriptButton(props: ComponentProps<"button">): ReactNode {
  const isWaiting = useBeforeHydration();
  return <button {...props} {...(isWaiting && { "aria-disabled": true, "data-waiting": "" })} />;
}
