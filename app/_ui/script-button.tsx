"use client";

import type { ComponentProps, ReactNode } from "react";
import { useBeforeHydration } from "./use-before-hydration";

/**
 * A button that needs JavaScript. It looks disabled until hydration, when a click would be lost.
 */
export function ScriptButton(props: ComponentProps<"button">): ReactNode {
  const isWaiting = useBeforeHydration();
  return <button {...props} {...(isWaiting && { "aria-disabled": true, "data-waiting": "" })} />;
}
