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
    return () => removeEventListener("click", follow);
  }, [router]);
  return pending && <div className="loading-bar" />;
}
