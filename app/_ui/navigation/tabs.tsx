import type { ReactNode } from "react";
import { classes } from "../classes";
import { Link } from "../link";
import { LinkRow } from "./link-row";

export interface Tab {
  href: string;
  label: ReactNode;
  current: boolean;
}

/** Each tab is a page with its own address. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  return (
    <nav aria-label={label} className="mb-6 border-b max-sm:-mx-4 print:hidden">
      <LinkRow
        current={tabs.findIndex((tab) => tab.current)}
        className="flex max-sm:link-row max-sm:px-2 sm:-mb-px sm:flex-wrap sm:gap-x-7"
      >
        {tabs.map((tab) => (
          <li key={tab.href}>
            <Link
              href={tab.href}
              aria-current={tab.current ? "page" : undefined}
              className={classes(
                "flex items-center gap-2 border-b-2 py-2.5 text-sm font-medium max-sm:px-2",
                tab.current
                  ? "border-accent text-ink"
                  : "border-transparent text-muted hover:border-line-strong hover:text-ink",
              )}
            >
              {tab.label}
            </Link>
          </li>
        ))}
      </LinkRow>
    </nav>
  );
}
