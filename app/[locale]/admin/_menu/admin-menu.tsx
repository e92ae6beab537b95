"use client";

import type { ReactNode } from "react";
import { usePath } from "@/app/_i18n/use-path";
import { Link } from "@/app/_ui/link";
import { LinkRow } from "@/app/_ui/navigation/link-row";
import type { SiteLink } from "@/lib/site/texts";

export function AdminMenu({ label, items }: { label: string; items: SiteLink[] }): ReactNode {
  const path = `${usePath()}/`;
  const current = items.findLastIndex(({ href }) => path.startsWith(`${href}/`));
  return (
    <nav
      aria-label={label}
      className="min-w-0 max-lg:border-b max-lg:pb-3 max-sm:-mx-4 max-sm:-mt-4 print:hidden"
    >
      <p className="eyebrow mb-2 px-3 max-lg:hidden">{label}</p>
      <LinkRow current={current} className="flex gap-0.5 max-lg:link-row max-sm:px-4 lg:flex-col">
        {items.map((item, at) => (
          <li key={item.href}>
            <Link
              href={item.href}
              aria-current={at === current || undefined}
              className="block rounded-md px-3 py-2 text-sm font-medium text-muted hover:bg-sunken hover:text-ink aria-[current]:bg-accent-soft aria-[current]:text-accent-strong"
            >
              {item.label}
            </Link>
          </li>
        ))}
      </LinkRow>
    </nav>
  );
}
