import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { authPath } from "@/app/_auth/return-path";
import { LinkButton } from "@/app/_ui/button";
import type { Place } from "@/lib/community/places";
import type { Comment } from "@/lib/community/read-comments";
import { type Actor, can } from "@/lib/model/access/actor";
import { deleteCommentAction } from "../actions";
import { CommentForm, EditForm, PostButton, ReportForm } from "../lazy";
import { type CommentIntent, commentPath } from "../paths";
import { ButtonRow } from "./comment-parts";
import { VerdictButton } from "./verdict-button";

interface Props {
  place: Place;
  comment: Comment;
}

export function intentsFor(
  { userId }: Actor,
  { author, hidden, reported }: Comment,
): CommentIntent[] {
  if (userId === null) return [];
  if (author.id === userId) return hidden ? ["delete"] : ["reply", "edit", "delete"];
  if (hidden) return [];
  return reported ? ["reply"] : ["reply", "report"];
}

export function CommentTools({ place, comment }: Props): ReactNode {
  const t = useTranslations("community.comments");
  const { actor } = place.view;
  const { id, hidden, reported } = comment;
  const buttonProps = { variant: "quiet", size: "small", rel: "nofollow" } as const;
  return (
    <ButtonRow>
      {actor.userId === null && (
        <LinkButton href={authPath("/login", commentPath(place, id, "reply"))} {...buttonProps}>
          {t("deeds.reply")}
        </LinkButton>
      )}
      {intentsFor(actor, comment).map((intent) => (
        <LinkButton
          key={intent}
          href={commentPath(place, id, intent)}
          scroll={false}
          {...buttonProps}
        >
          {t(`deeds.${intent}`)}
        </LinkButton>
      ))}
      {reported && !hidden && <span className="px-2.5 text-sm text-muted">{t("reported")}</span>}
      {can(actor, "moderate_comments") && (
        <VerdictButton id={id} verdict={hidden ? "restore" : "hide"} />
      )}
    </ButtonRow>
  );
}

/**
 * The form to reply, edit, delete or report. It replaces the comment's buttons while it is open.
 */
export function IntentForm({
  place,
  comment: { id, body },
  intent,
}: Props & { intent: CommentIntent }): ReactNode {
  const t = useTranslations();
  const cancel = commentPath(place, id);
  if (intent === "edit") return <EditForm id={id} body={body} cancel={cancel} />;
  if (intent === "report") return <ReportForm id={id} cancel={cancel} />;
  if (intent === "reply") {
    const to = { dataset: place.view.dataset.id, record: place.record?.id, parent: id };
    return <CommentForm to={to} cancel={cancel} />;
  }
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
      <p className="w-full text-sm font-medium">{t("community.comments.deleteQuestion")}</p>
      <PostButton action={deleteCommentAction} input={{ id }} variant="danger">
        {t("community.comments.deleteForGood")}
      </PostButton>
      <LinkButton href={cancel} scroll={false} variant="quiet" autoFocus>
        {t("frame.ui.form.cancel")}
      </LinkButton>
    </div>
  );
}
