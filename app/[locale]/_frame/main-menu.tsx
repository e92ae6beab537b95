"use client";

import type { ReactNode } from "react";
import { usePath } from "@/app/_i18n/use-path";
import { Link } from "@/app/_ui/link";
import type { SiteLink } from "@/lib/site/texts";

export function MainMenu({ label, items }: { label: string; items: SiteLink[] }): ReactNode {
  const path = usePath();
  return (
    <nav aria-label={label}>
      <ul className="flex flex-wrap gap-x-4 sm:gap-x-6">
        {items.map((item) => (
          <li key={item.href}>
            <Link
              href={item.href}
              aria-current={`${path}/`.startsWith(`${item.href}/`) || undefined}
              className="block border-accent py-3 text-sm font-medium text-muted hover:text-ink aria-[current]:text-ink sm:py-5 sm:aria-[current]:shadow-[0_1px_0_var(--color-accent),inset_0_-1px_0_var(--color-accent)]"
            >
              {item.label}
            </Link>
          </li>
        ))}
      </ul>
    </nav>
  );
}
