"use client";

import { ChevronDown } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { type ButtonAppearance, buttonClasses } from "./button";

/**
 * The controls that an open panel covers fully or partly. They are made inert, because a sliver
 * that sticks out could be hit by mistake. A header cell is included with its link, or a screen
 * reader would read it as empty.
 */
function coveredBy(panel: Element): HTMLElement[] {
  const { left, right, top, bottom } = panel.getBoundingClientRect();
  return [...document.querySelectorAll<HTMLElement>("a, button, input, summary, th")].filter(
    (each) => {
      const box = each.getBoundingClientRect();
      const overlaps = box.left < right && box.right > left && box.top < bottom && box.bottom > top;
      return overlaps && !panel.contains(each);
    },
  );
}

/**
 * A dropdown menu of the plain links and buttons given as its children, which it styles. It is a
 * `details` element, so it also opens without JavaScript.
 */
export function Menu({
  label,
  align = "end",
  children,
  ...appearance
}: ButtonAppearance & {
  label: ReactNode;
  align?: "start" | "end";
  children: ReactNode;
}): ReactNode {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const details = menu.current as HTMLDetailsElement;
    let covered: HTMLElement[] = [];
    const cover = (): void => {
      for (const each of covered) each.inert = false;
      covered = details.open ? coveredBy(details.lastElementChild as Element) : [];
      for (const each of covered) each.inert = true;
    };
    const dismiss = (event: Event): void => {
      if (!details.open || !(event.target instanceof Element)) return;
      const inside = details.contains(event.target);
      const chosen = event.type === "click" && event.target.closest("a, button");
      const escaped = event instanceof KeyboardEvent && event.key === "Escape";
      if (inside && !chosen && !escaped) return;
      details.open = false;
      if (inside) details.querySelector("summary")?.focus();
    };
    const events = ["click", "focusin", "keydown"];
    for (const name of events) document.addEventListener(name, dismiss);
    details.ontoggle = cover;
    // The menu may have been opened before hydration.
    cover();
    return () => {
      for (const name of events) document.removeEventListener(name, dismiss);
      details.open = false;
      cover();
    };
  }, []);
  return (
    <details ref={menu} className="menu" data-align={align}>
      <summary className={buttonClasses(appearance)}>
        {label}
        <ChevronDown />
      </summary>
      <div>{children}</div>
    </details>
  );
}
