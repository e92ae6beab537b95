import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { Th } from "@/app/_ui/table";
import type { Listing } from "@/lib/records/read/list";
import { changedPath } from "./paths";

/** A column heading whose link sorts by that column, and reverses the order when followed again. */
export function SortHeader({
  listing,
  field,
  numeric,
  sortable = true,
  hint,
  className,
  children,
}: {
  listing: Listing;
  /** A field's identifier, or `_record_id`. */
  field: string;
  numeric: boolean;
  sortable?: boolean;
  hint?: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  if (!sortable) {
    return (
      <Th numeric={numeric} className={className} title={hint || undefined}>
        {children}
      </Th>
    );
  }
  const { sort } = listing.query;
  const sorted = sort?.field === field;
  // Records are in id order by default, so the first click on that column sorts descending.
  const descending = sorted ? !sort.descending : !sort && field === "_record_id";
  return (
    <Th
      numeric={numeric}
      className={className}
      aria-sort={sorted ? (descending ? "ascending" : "descending") : undefined}
    >
      <Link
        href={changedPath(listing, { sort: { field, descending } })}
        scroll={false}
        rel="nofollow"
        title={hint || undefined}
        className="sort-link"
      >
        <span>{children}</span>
      </Link>
    </Th>
  );
}
