"use client";

import type { ReactNode } from "react";
import { usePathname } from "@/app/_i18n/navigation";
import type { SiteLink } from "@/app/_site/settings";
import { Link } from "@/app/_ui/link";

export function AdminMenu({ label, items }: { label: string; items: SiteLink[] }): ReactNode {
  const path = `${usePathname()}/`;
  const current = items.findLast(({ href }) => path.startsWith(`${href}/`));
  return (
    <nav aria-label={label} className="max-lg:border-b max-lg:pb-4 print:hidden">
      <p className="eyebrow mb-2 px-3 max-lg:hidden">{label}</p>
      <ul className="flex flex-wrap gap-0.5 lg:flex-col">
        {items.map((item) => (
          <li key={item.href}>
            <Link
              href={item.href}
              aria-current={item === current || undefined}
              className="block rounded-md px-3 py-2 text-sm font-medium text-muted hover:bg-sunken hover:text-ink aria-[current]:bg-accent-soft aria-[current]:text-accent-strong"
            >
              {item.label}
            </Link>
          </li>
        ))}
      </ul>
    </nav>
  );
}
