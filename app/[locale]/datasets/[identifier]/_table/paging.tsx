import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { PAGE_SIZES } from "@/lib/accounts/schemas";
import type { Listing } from "@/lib/records/read/list";
import { changedPath } from "./paths";

interface Paged {
  listing: Listing;
  /** The page size: from the query, or else the user's preference. */
  limit: number;
}

/**
 * The number of records. If counting stopped early and this page lies beyond that count, the page's
 * position gives a better number.
 */
function knownTotal({ listing, limit }: Paged): { total: number; exact: boolean } {
  const { total, totalIsExact, query, records, nextCursor } = listing;
  if (totalIsExact || query.cursor || records.length === 0) return { total, exact: totalIsExact };
  const reached = (query.page - 1) * limit + records.length;
  return { total: Math.max(total, reached), exact: nextCursor === null };
}

export function RecordCount(paged: Paged): ReactNode {
  const t = useTranslations("dataset.table");
  const { listing } = paged;
  const { total, exact } = knownTotal(paged);
  return (
    <p role="status" className="text-sm">
      <span className="font-semibold">{t(exact ? "total" : "moreThan", { total })}</span>{" "}
      {!exact && (
        <Link
          href={changedPath(listing, { ...listing.query, exactCount: true })}
          scroll={false}
          rel="nofollow"
          className="link ml-1"
        >
          {t("countAll")}
        </Link>
      )}
    </p>
  );
}

export function Paging(paged: Paged): ReactNode {
  const t = useTranslations("dataset.table");
  const { listing, limit } = paged;
  const { query, records, nextCursor } = listing;
  const { total, exact } = knownTotal(paged);
  const from = (query.page - 1) * limit + 1;
  if (total <= PAGE_SIZES[0] && total <= limit) return null;
  return (
    <div className="mt-3 flex flex-wrap items-center justify-between gap-x-8 gap-y-3 text-sm print:hidden">
      {query.cursor ? (
        <p className="flex gap-6">
          <Link href={changedPath(listing, {})} className="link">
            {t("first")}
          </Link>
          {nextCursor && (
            <Link href={changedPath(listing, { cursor: nextCursor })} rel="next" className="link">
              {t("further")}
            </Link>
          )}
        </p>
      ) : (
        <>
          <p className="text-muted">{t("range", { from, to: from + records.length - 1 })}</p>
          <Pagination
            page={query.page}
            pages={Math.ceil(total / limit)}
            openEnded={!exact}
            scroll={false}
            href={(page) => changedPath(listing, { page })}
          />
        </>
      )}
      <nav aria-label={t("size")} className="flex items-center text-muted">
        <span className="mr-1.5">{t("size")}</span>
        {PAGE_SIZES.map((size) => (
          <Link
            key={size}
            href={changedPath(listing, { limit: size, page: Math.ceil(from / size) })}
            scroll={false}
            rel="nofollow"
            aria-current={size === limit || undefined}
            className="rounded-md px-2 py-1.5 text-accent hover:bg-accent-soft aria-[current]:bg-sunken aria-[current]:font-semibold aria-[current]:text-ink"
          >
            {size}
          </Link>
        ))}
      </nav>
    </div>
  );
}
