import { Flag } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { ModeratedComment } from "@/lib/community/list-comments";
import { ListedComment } from "../../_community/comments/comment-list";
import { ButtonRow } from "../../_community/comments/comment-parts";
import { VerdictButton } from "../../_community/comments/verdict-button";
import { Byline } from "../_dashboard/byline";

const LISTED_REPORTS = 10;

export function ModerationItem({ comment }: { comment: ModeratedComment }): ReactNode {
  const t = useTranslations("community.moderation");
  const { id, hidden, reports } = comment;
  return (
    <ListedComment comment={comment}>
      {reports.length > 0 && (
        <div className="mt-2 mb-1.5 rounded-md bg-warning-soft px-3 py-2 text-sm/6">
          <p className="flex items-center gap-1.5 font-medium text-warning">
            <Flag className="size-3.5" />
            {t("reports", { count: reports.length })}
          </p>
          {reports.slice(0, LISTED_REPORTS).map(({ userId, author, reason, createdAt }) => (
            <p key={userId} className="overflow-hidden">
              {reason && <bdi>{reason} </bdi>}
              <span className="text-muted">
                {reason && "— "}
                <Byline author={author} at={createdAt} />
              </span>
            </p>
          ))}
        </div>
      )}
      <ButtonRow>
        <VerdictButton id={id} verdict={hidden ? "restore" : "hide"} />
        {reports.length > 0 && <VerdictButton id={id} verdict="keep" />}
      </ButtonRow>
    </ListedComment>
  );
}
