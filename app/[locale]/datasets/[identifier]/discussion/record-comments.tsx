import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { CommentByline } from "@/app/[locale]/_community/comments/comment-parts";
import { commentPath } from "@/app/[locale]/_community/paths";
import { listCommentsOnRecords } from "@/lib/community/list-comments";
import { recordTitle } from "@/lib/metadata/record-texts";
import type { DatasetView } from "@/lib/model/access/view";
import { shortened } from "@/lib/query/excerpt";

const LATEST = 8;
const EXCERPT_LENGTH = 160;

/**
 * The latest comments on the dataset's records. Without this list, few readers would find the
 * records that are being discussed.
 */
export async function RecordComments({ view }: { view: DatasetView }): Promise<ReactNode> {
  const [t, locale, { items }] = await Promise.all([
    getTranslations("community.comments"),
    getLocale(),
    listCommentsOnRecords(view, LATEST),
  ]);
  const titles = await Promise.all(
    items.map(({ place: { record } }) => record && recordTitle(view, record, locale)),
  );
  return (
    <section>
      <h2 className="border-b pb-3 font-semibold">{t("onRecords")}</h2>
      {items.length === 0 && <p className="mt-3 text-sm/6 text-muted">{t("noneOnRecords")}</p>}
      <ul className="divide-y text-sm/6">
        {items.map((comment, at) => {
          const href = commentPath(comment.place, comment.id);
          return (
            <li key={comment.id} className="py-3">
              <Link href={href} className="link-quiet font-medium">
                {titles[at]}
              </Link>
              <CommentByline comment={comment} href={href} />
              <p className="overflow-hidden">{shortened(comment.body, EXCERPT_LENGTH)}</p>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
