import { CornerDownRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { Link } from "@/app/_ui/link";
import type { Post } from "@/lib/community/discussion";
import type { Place } from "@/lib/community/places";
import type { Comment } from "@/lib/community/read-comments";
import { commentPath } from "../paths";
import { AuthorName, CommentByline, UserText } from "./comment-parts";
import { CommentTools, IntentForm, intentsFor } from "./comment-tools";

/** Deeper indents would leave no room on a phone. Each reply still says whom it answers. */
const DEEPEST_INDENT = 3;

interface Props {
  place: Place;
  post: Post;
  /**
   * Set only when the URL points at this comment. It is the parameter `do`, or empty without one.
   */
  requestedIntent?: string;
}

function PostBody({
  place,
  post,
  comment,
  requestedIntent,
}: Props & { comment: Comment }): ReactNode {
  const t = useTranslations("community.comments");
  const { parent } = post;
  const intent = intentsFor(place.view.actor, comment).find((each) => each === requestedIntent);
  return (
    <article>
      <CommentByline comment={comment} href={commentPath(place, comment.id)}>
        {parent && (
          <Link
            href={commentPath(place, parent.id)}
            rel="nofollow"
            className="flex min-w-0 items-center gap-1 hover:text-ink hover:underline"
          >
            <CornerDownRight className="size-3.5 shrink-0" />
            <span className="sr-only">{t("inReplyTo")} </span>
            <AuthorName author={parent.author} />
          </Link>
        )}
      </CommentByline>
      {intent !== "edit" && <UserText text={comment.body} />}
      {intent ? (
        <div className="mt-3 mb-1">
          <IntentForm place={place} comment={comment} intent={intent} />
        </div>
      ) : (
        <CommentTools place={place} comment={comment} />
      )}
    </article>
  );
}

export function ThreadPost(props: Props): ReactNode {
  const t = useTranslations("community.comments.placeholders");
  const { id, depth, comment } = props.post;
  return (
    <li className={classes("flex", depth === 0 && "mt-2 border-t pt-2 first:mt-0 first:border-0")}>
      {Array.from({ length: Math.min(depth, DEEPEST_INDENT) }, (_, at) => (
        <span key={at} className="w-4 shrink-0 border-l-2 sm:w-7" />
      ))}
      <div
        id={`comment-${id}`}
        className={classes(
          "-mx-2 min-w-0 flex-1 scroll-mt-24 rounded-md p-2",
          props.requestedIntent === "" && "bg-accent-soft/60",
        )}
      >
        {typeof comment === "string" ? (
          <p className="text-sm/6 text-muted italic">{t(comment)}</p>
        ) : (
          <PostBody {...props} comment={comment} />
        )}
      </div>
    </li>
  );
}
