import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { listCommentsOf } from "@/lib/community/list-comments";
import { ListedComment, PagedList } from "../../_community/comments/comment-list";
import { offersComments } from "../../_community/offered";

export async function UserComments({ id, page }: { id: number; page: number }): Promise<ReactNode> {
  if (!(await offersComments())) return null;
  const t = await getTranslations("community.comments");
  const paged = await listCommentsOf(await currentActor(), id, page);
  return (
    <section className="mt-8 space-y-4">
      <h2 className="heading">
        {paged.total > 0 ? t("count", { count: paged.total }) : t("title")}
      </h2>
      {paged.total === 0 ? (
        <p className="text-sm/6 text-muted">{t("noneOfUser")}</p>
      ) : (
        <PagedList paged={paged} path={`/users/${id}?`}>
          {paged.items.map((comment) => (
            <ListedComment key={comment.id} comment={comment} />
          ))}
        </PagedList>
      )}
    </section>
  );
}
