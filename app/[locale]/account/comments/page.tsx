import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import type { PageParameters } from "@/app/_site/page-parameters";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { listOwnComments } from "@/lib/community/list-comments";
import { deleteCommentAction } from "../../_community/actions";
import { ListedComment, PagedList } from "../../_community/comments/comment-list";
import { ButtonRow } from "../../_community/comments/comment-parts";
import { intentsFor } from "../../_community/comments/comment-tools";
import { PostButton } from "../../_community/lazy";
import { requireCommentPages } from "../../_community/offered";
import { commentPath } from "../../_community/paths";

export const generateMetadata = titleMetadata("community.comments.title");

const SMALL_BUTTON = { variant: "quiet", size: "small" } as const;

export default async function OwnCommentsPage({
  searchParams,
}: {
  searchParams: Promise<PageParameters>;
}): Promise<ReactNode> {
  const actor = await pageActor();
  await requireCommentPages();
  const paged = await listOwnComments(actor, Number((await searchParams).page));
  const t = await getTranslations("community");
  if (paged.total === 0) {
    const browse = <LinkButton href="/datasets">{t("browse")}</LinkButton>;
    return (
      <EmptyState title={t("comments.noneOwn")} action={browse}>
        {t("comments.noneOwnHint")}
      </EmptyState>
    );
  }
  return (
    <PagedList paged={paged} path="/account/comments?">
      {paged.items.map((comment) =>
        "place" in comment ? (
          <ListedComment key={comment.id} comment={comment}>
            <ButtonRow>
              {intentsFor(actor, comment)
                .filter((intent) => intent !== "reply")
                .map((intent) => (
                  <LinkButton
                    key={intent}
                    href={commentPath(comment.place, comment.id, intent)}
                    {...SMALL_BUTTON}
                  >
                    {t(`comments.deeds.${intent}`)}
                  </LinkButton>
                ))}
            </ButtonRow>
          </ListedComment>
        ) : (
          <li key={comment.id}>
            <p className="text-sm/6 text-muted italic">{t("comments.withdrawn")}</p>
            <ButtonRow>
              <PostButton action={deleteCommentAction} input={comment} {...SMALL_BUTTON}>
                {t("comments.deleteForGood")}
              </PostButton>
            </ButtonRow>
          </li>
        ),
      )}
    </PagedList>
  );
}
