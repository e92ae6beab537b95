import { BadgeCheck, EyeOff } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Link } from "@/app/_ui/link";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import { withLinks } from "@/lib/community/links";
import type { Author, Comment } from "@/lib/community/read-comments";
import { formatMoment } from "@/lib/model/values/format";

/** What a user typed, as text. Only its web addresses become links. */
export function UserText({ text }: { text: string }): ReactNode {
  const pieces = withLinks(text.replace(/\n\s*\n/g, "\n\n"));
  return (
    // Overflow is clipped, because stacked combining accents could otherwise paint over the page.
    <p dir="auto" className="overflow-hidden whitespace-pre-wrap wrap-anywhere">
      {pieces.map(({ text: piece, href }, at) =>
        href ? (
          <a key={at} href={href} rel="nofollow ugc noreferrer" className="link">
            {piece}
          </a>
        ) : (
          piece
        ),
      )}
    </p>
  );
}

export function AuthorName({ author }: { author: Author }): ReactNode {
  const t = useTranslations("account.public");
  return <bdi>{author.name || t("nameless", { id: String(author.id) })}</bdi>;
}

/** Who wrote a comment and when. The time links to the comment itself. */
export function CommentByline({
  comment: { author, staff, hidden, createdAt, editedAt },
  href,
  children,
}: {
  comment: Comment;
  href: string;
  children?: ReactNode;
}): ReactNode {
  const t = useTranslations("community.comments");
  const locale = useLocale();
  const name = <AuthorName author={author} />;
  return (
    <p className="flex flex-wrap items-center gap-x-2.5 text-sm/6 text-muted">
      <span className="min-w-0 font-semibold text-ink">
        {author.hasProfile ? (
          <Link href={`/users/${author.id}`} rel="nofollow" className="hover:underline">
            {name}
          </Link>
        ) : (
          name
        )}
      </span>
      {/* The id is shown because anybody can take another user's display name. */}
      {author.name && <span className="-ml-1">#{author.id}</span>}
      {staff && (
        <Badge tone="accent">
          <BadgeCheck />
          {t("staff")}
        </Badge>
      )}
      {children}
      <Link href={href} rel="nofollow" className="hover:text-ink hover:underline">
        <TimeAgo moment={createdAt} />
      </Link>
      {editedAt && <span title={formatMoment(editedAt, locale)}>{t("edited")}</span>}
      {hidden && (
        <Badge tone="warning">
          <EyeOff />
          {t("hiddenMark")}
        </Badge>
      )}
    </p>
  );
}

/** The row of small buttons under a comment or a favourite. */
export function ButtonRow({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="mt-0.5 -ml-2.5 flex flex-wrap items-center empty:hidden print:hidden">
      {children}
    </div>
  );
}
