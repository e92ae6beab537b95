"use client";

import type { ComponentProps, ReactNode } from "react";
import { useBeforeScripts } from "./use-before-scripts";

/** A click before the page's scripts have started would be lost, so until then it shows as off. */
export function ScriptButton(props: ComponentProps<"button">): ReactNode {
  const isWaiting = useBeforeScripts();
  return <button {...props} {...(isWaiting && { "aria-disabled": true, "data-waiting": "" })} />;
}
