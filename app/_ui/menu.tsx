"use client";

import { ChevronDown } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { type ButtonLook, buttonClasses } from "./button";
import { classes } from "./classes";

const ITEMS = classes(
  "[&_:is(a,button)]:flex [&_:is(a,button)]:w-full [&_:is(a,button)]:items-center [&_:is(a,button)]:gap-2",
  "[&_:is(a,button)]:rounded-md [&_:is(a,button)]:px-3 [&_:is(a,button)]:py-2 [&_:is(a,button)]:text-left",
  "[&_:is(a,button):hover]:bg-sunken [&_svg]:size-4 [&_svg]:shrink-0",
);

/**
 * A button that opens the plain links and buttons given as its children, which it styles. Being a
 * `details` element, it opens without JavaScript too.
 */
export function Menu({
  label,
  align = "end",
  children,
  ...look
}: ButtonLook & { label: ReactNode; align?: "start" | "end"; children: ReactNode }): ReactNode {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const dismiss = (event: Event): void => {
      const details = menu.current;
      if (!details?.open || !(event.target instanceof Element)) return;
      const inside = details.contains(event.target);
      const chosen = event.type === "click" && event.target.closest("a, button");
      const escaped = event instanceof KeyboardEvent && event.key === "Escape";
      if (inside && !chosen && !escaped) return;
      details.open = false;
      if (inside) details.querySelector("summary")?.focus();
    };
    const events = ["click", "focusin", "keydown"];
    for (const name of events) document.addEventListener(name, dismiss);
    return () => {
      for (const name of events) document.removeEventListener(name, dismiss);
    };
  }, []);
  return (
    <details ref={menu} className="sm:relative">
      <summary className={classes(buttonClasses(look), "list-none")}>
        {label}
        <ChevronDown />
      </summary>
      <div
        className={classes(
          "absolute z-30 mt-1 rounded-lg border bg-surface p-1 text-sm text-ink shadow-lg dark:border-line-strong/60",
          // On a phone its button may be at either edge, so it spans the window.
          "max-sm:inset-x-4 sm:w-max sm:max-w-[calc(100vw-2rem)] sm:min-w-48",
          align === "end" ? "sm:right-0" : "sm:left-0",
          ITEMS,
        )}
      >
        {children}
      </div>
    </details>
  );
}
