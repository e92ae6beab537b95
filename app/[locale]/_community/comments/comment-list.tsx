import { useLocale, useTranslations } from "next-intl";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { localize } from "@/lib/base/i18n/texts";
import type { PlacedComment } from "@/lib/community/list-comments";
import type { Paged } from "@/lib/community/paging";
import type { Place } from "@/lib/community/places";
import { recordTitle } from "@/lib/metadata/record-texts";
import { datasetPath, searchPath } from "@/lib/site/paths";
import { commentPath } from "../paths";
import { CommentByline, UserText } from "./comment-parts";

/** The words "in DATASET", to follow the name of a record or a search. */
export function InDataset({ view: { dataset } }: Place): ReactNode {
  const t = useTranslations("community");
  return (
    <span className="text-sm text-muted">
      {` ${t("inDataset")} `}
      <Link href={datasetPath(dataset)} className="link">
        {localize(dataset.title, useLocale())}
      </Link>
    </span>
  );
}

/** Links to a dataset, or to a record and then its dataset. */
export async function PlaceLinks({
  place: { view, record },
  href,
}: {
  place: Place;
  href: string;
}): Promise<ReactNode> {
  const locale = await getLocale();
  return (
    <span className="min-w-0">
      <Link href={href} className="link-quiet font-medium">
        {record ? await recordTitle(view, record, locale) : localize(view.dataset.title, locale)}
      </Link>
      {record && <InDataset view={view} />}
    </span>
  );
}

export function EverywhereLink({ q }: { q: string }): ReactNode {
  const t = useTranslations("community");
  return (
    <span className="min-w-0">
      <Link href={searchPath(q)} className="link-quiet font-medium">
        {q}
      </Link>
      <span className="text-sm text-muted">{` ${t("inAllDatasets")}`}</span>
    </span>
  );
}

/** A comment in a list outside its thread. The children are its buttons. */
export function ListedComment({
  comment,
  children,
}: {
  comment: PlacedComment;
  children?: ReactNode;
}): ReactNode {
  const href = commentPath(comment.place, comment.id);
  return (
    <li>
      <PlaceLinks place={comment.place} href={href} />
      <CommentByline comment={comment} href={href} />
      <div className="mt-1">
        <UserText text={comment.body} />
      </div>
      {children}
    </li>
  );
}

/**
 * A list with page links. The children are its items. `path` must end in `?` or `&`, because
 * `page=` is appended.
 */
export function PagedList({
  paged: { page, pages },
  path,
  children,
}: {
  paged: Paged<unknown>;
  path: string;
  children: ReactNode;
}): ReactNode {
  return (
    <>
      <ul className="divide-y rounded-lg border bg-surface *:px-4 *:py-3.5 sm:*:px-6">
        {children}
      </ul>
      <Pagination page={page} pages={pages} href={(to) => `${path}page=${to}`} />
    </>
  );
}
