import { ChevronLeft, ChevronRight } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { classes } from "../classes";
import { Link } from "../link";
import { pageNumbers } from "./page-numbers";

const ITEM = "flex h-9 min-w-8 items-center justify-center gap-1 rounded-md px-2 sm:min-w-9";
const OTHER = classes(ITEM, "text-accent hover:bg-accent-soft");
const GAP = "px-1 text-muted";

/** Real links to numbered pages, counted from 1. Shows nothing when there is only one. */
export function Pagination({
  page,
  pages,
  openEnded = false,
  href,
  scroll,
}: {
  page: number;
  pages: number;
  /** There are more pages than `pages`, but nobody has counted them. */
  openEnded?: boolean;
  href: (page: number) => string;
  /** False keeps the window's scroll position, for a list that scrolls in a frame of its own. */
  scroll?: boolean;
}): ReactNode {
  const t = useTranslations("frame.ui");
  const format = useFormatter();
  const last = openEnded ? page + 1 : pages;
  if (last <= 1 && page === 1) return null;
  const numbers = pageNumbers(page, last);
  return (
    <nav aria-label={t("pages")} className="text-sm font-medium tabular-nums print:hidden">
      <ul className="flex flex-wrap items-center gap-0.5">
        {page > 1 && (
          <li>
            <Link
              href={href(Math.max(1, Math.min(page - 1, last)))}
              scroll={scroll}
              rel="prev"
              className={OTHER}
            >
              <ChevronLeft className="size-4" />
              <span className="max-sm:sr-only">{t("previous")}</span>
            </Link>
          </li>
        )}
        {numbers.map((number, at) => (
          <li key={number} className="flex items-center">
            {number - (numbers[at - 1] ?? 0) > 1 && <span className={GAP}>…</span>}
            <Link
              href={href(number)}
              scroll={scroll}
              aria-label={t("page", { number })}
              aria-current={number === page ? "page" : undefined}
              className={number === page ? classes(ITEM, "bg-accent text-on-accent") : OTHER}
            >
              {format.number(number)}
            </Link>
          </li>
        ))}
        {openEnded && <li className={GAP}>…</li>}
        {page < last && (
          <li>
            <Link href={href(page + 1)} scroll={scroll} rel="next" className={OTHER}>
              <span className="max-sm:sr-only">{t("next")}</span>
              <ChevronRight className="size-4" />
            </Link>
          </li>
        )}
      </ul>
    </nav>
  );
}
