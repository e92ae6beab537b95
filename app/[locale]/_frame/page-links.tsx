"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useTransition } from "react";

function followedLink(event: MouseEvent): HTMLAnchorElement | undefined {
  const modified = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  if (event.defaultPrevented || modified || !(event.target instanceof Element)) return undefined;
  const link = event.target.closest<HTMLAnchorElement>("a[data-page]:not([target], [download])");
  return link?.origin === location.origin ? link : undefined;
}

/**
 * Resets filter forms when Back restores a page from the browser's back/forward cache. Their
 * controls must match the results shown, not what was entered to leave the page. When the page is
 * loaded again instead, `autocomplete="off"` does the same.
 */
function resetFilterForms(event: PageTransitionEvent): void {
  if (!event.persisted) return;
  for (const form of document.forms) {
    if (form.method === "get" && form.autocomplete === "off") form.reset();
  }
}

/**
 * Turns a click on any `Link` into a client-side navigation, and shows a loading bar meanwhile. One
 * listener serves them all, because a table page has over a hundred links and Next.js's own link
 * would be a client component for each.
 */
export function PageLinks(): ReactNode {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  useEffect(() => {
    const follow = (event: MouseEvent): void => {
      const link = followedLink(event);
      if (!link) return;
      event.preventDefault();
      startTransition(() => router.push(link.href, { scroll: link.dataset.page !== "stay" }));
    };
    // Listens on the window, so that React's handlers on the document can call `preventDefault`
    // first.
    addEventListener("click", follow);
    addEventListener("pageshow", resetFilterForms);
    return () => {
      removeEventListener("click", follow);
      removeEventListener("pageshow", resetFilterForms);
    };
  }, [router]);
  return pending && <div className="loading-bar" />;
}
