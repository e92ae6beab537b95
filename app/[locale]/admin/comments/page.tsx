import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import type { PageParameters } from "@/app/_site/page-parameters";
import { EmptyState } from "@/app/_ui/empty-state";
import { Tabs } from "@/app/_ui/navigation/tabs";
import { PageHeader } from "@/app/_ui/page-header";
import { idSchema } from "@/lib/base/ids";
import { listForModerators, QUEUES } from "@/lib/community/list-comments";
import { PagedList } from "../../_community/comments/comment-list";
import { requireCommentPages } from "../../_community/offered";
import { ModerationItem } from "./moderation-item";

export const generateMetadata = titleMetadata("community.comments.title");

export default async function ModerationPage({
  searchParams,
}: {
  searchParams: Promise<PageParameters>;
}): Promise<ReactNode> {
  const actor = await pageActor("moderate_comments");
  await requireCommentPages();
  const given = await searchParams;
  const queue = QUEUES.find((each) => each === given.show) ?? "reported";
  const one = idSchema.safeParse({ id: Number(given.comment) }).data;
  const paged = await listForModerators(actor, one ?? queue, Number(given.page));
  const t = await getTranslations("community");
  const tabs = QUEUES.map((each) => ({
    href: `/admin/comments?show=${each}`,
    label: t(`moderation.queues.${each}`),
    current: !one && each === queue,
  }));
  return (
    <div className="max-w-4xl">
      <PageHeader title={t("comments.title")} description={t("moderation.description")} />
      <Tabs label={t("comments.title")} tabs={tabs} />
      {one && paged.total === 0 ? (
        <EmptyState title={t("moderation.gone")}>{t("moderation.goneHint")}</EmptyState>
      ) : paged.total === 0 ? (
        <EmptyState title={t(`moderation.none.${queue}`)}>{t("moderation.noneHint")}</EmptyState>
      ) : (
        <div className="space-y-5">
          <PagedList paged={paged} path={`/admin/comments?show=${queue}&`}>
            {paged.items.map((comment) => (
              <ModerationItem key={comment.id} comment={comment} />
            ))}
          </PagedList>
        </div>
      )}
    </div>
  );
}
