import { ArrowRight } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { AuthorLabel } from "@/app/_ui/values/author";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import type { AuditDifference, AuditValue } from "@/lib/audit-log/differences";
import type { LoggedEntry } from "@/lib/audit-log/read";
import { formatMoment } from "@/lib/model/values/format";
import { entriesByPath } from "./paths";
import { propertyWords, valueWords } from "./words";

/** A longer text, such as the body of a page, is collapsed. */
const SHORT_TEXT = 300;

const SIDES = {
  before: { Tag: "del", classNames: "bg-danger-soft" },
  after: { Tag: "ins", classNames: "bg-success-soft" },
} as const;

function Side({
  side,
  difference,
}: {
  side: keyof typeof SIDES;
  difference: AuditDifference;
}): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { Tag, classNames } = SIDES[side];
  const words = (value: AuditValue) => valueWords(difference.property, value, locale);
  const text = difference[side].map(words).join(", ");
  if (!text) return difference.list ? null : <i className="text-muted">{t("frame.ui.empty")}</i>;
  const marked = (
    <Tag className={`block min-w-0 rounded px-1.5 whitespace-pre-wrap no-underline ${classNames}`}>
      {difference.list ? t(`admin.audit.inList.${side}`, { text }) : text}
    </Tag>
  );
  if (text.length <= SHORT_TEXT) return marked;
  return (
    <details className="min-w-0">
      <summary className="text-accent">{t(`admin.audit.longText.${side}`)}</summary>
      {marked}
    </details>
  );
}

function EntryAuthor({ author }: Pick<LoggedEntry, "author">): ReactNode {
  const t = useTranslations("admin.audit");
  if (!author) return <AuthorLabel author={null} />;
  return (
    <>
      <Link href={entriesByPath(author.id)} className="link">
        <AuthorLabel author={author} />
      </Link>
      {author.formerLogin && ` · ${t("formerLogin", { login: author.formerLogin })}`}
    </>
  );
}

export function Entry({
  entry,
  linksComments,
}: {
  entry: LoggedEntry;
  /** Whether to link to the moderation page, which exists only while comments are switched on. */
  linksComments: boolean;
}): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { subject, subjectId, action, at, differences } = entry;
  const label = entry.label || t("admin.audit.nameless");
  return (
    <li className="px-4 py-3 text-sm/6">
      <div className="flex flex-wrap items-baseline justify-between gap-x-6">
        <p className="min-w-0">
          {t.rich(`admin.audit.events.${subject}`, {
            action,
            // The id is added because a login can pass to another account.
            label: subject === "user" ? `${label} #${subjectId}` : label,
            dataset: entry.dataset ?? "",
            b: (name) => <b className="font-semibold">{name}</b>,
          })}
          {subject === "comment" && linksComments && (
            <>
              {" · "}
              <Link href={`/admin/comments?comment=${subjectId}`} className="link">
                {t("admin.audit.showComment")}
              </Link>
            </>
          )}
        </p>
        <p className="min-w-0 text-muted">
          <EntryAuthor author={entry.author} /> · <TimeAgo moment={at} /> ·{" "}
          <span className="whitespace-nowrap">{formatMoment(at, locale)}</span>
        </p>
      </div>
      {differences.length > 0 && (
        <dl className="mt-1.5 grid grid-cols-1 gap-x-4 gap-y-1 sm:grid-cols-[13rem_minmax(0,1fr)]">
          {differences.map((difference) => {
            const name = propertyWords(difference, locale);
            const replaced = !difference.list && action !== "created" && action !== "removed";
            return (
              <div key={name} className="contents">
                <dt className="text-muted">{name}</dt>
                <dd className="flex min-w-0 flex-wrap items-start gap-1.5">
                  {action !== "created" && <Side side="before" difference={difference} />}
                  {replaced && (
                    <ArrowRight
                      role="img"
                      aria-label={t("records.history.became")}
                      className="mt-1 size-4 text-muted"
                    />
                  )}
                  {action !== "removed" && <Side side="after" difference={difference} />}
                </dd>
              </div>
            );
          })}
        </dl>
      )}
    </li>
  );
}
