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
 * After Back, a form that says what its page shows must not hold what was entered to leave the page.
 * `autocomplete="off"` sees to that when the page is loaded again, and this when it was kept alive.
 */
function resetFilterForms(event: PageTransitionEvent): void {
  if (!event.persisted) return;
  for (const form of document.forms) {
    if (form.method === "get" && form.autocomplete === "off") form.reset();
  }
}

/**
 * Follows every `Link` without reloading the document, and shows a bar meanwhile. One listener
 * serves them all: a table page has over a hundred, and Next.js's own link is a component each.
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
    // On the window, so that React's handlers on the document can prevent it first.
    addEventListener("click", follow);
    addEventListener("pageshow", resetFilterForms);
    return () => {
      removeEventListener("click", follow);
      removeEventListener("pageshow", resetFilterForms);
    };
  }, [router]);
  return pending && <div className="loading-bar" />;
}
