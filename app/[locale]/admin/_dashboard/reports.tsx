import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { Link } from "@/app/_ui/link";
import { listForModerators } from "@/lib/community/list-comments";
import type { Actor } from "@/lib/model/access/actor";
import { offersComments } from "../../_community/offered";
import { ModerationItem } from "../comments/moderation-item";
import { RECENT } from "./panel";

export async function Reports({ actor }: { actor: Actor }): Promise<ReactNode> {
  if (!(await offersComments())) return null;
  const [t, { items, total }] = await Promise.all([
    getTranslations("community.moderation"),
    listForModerators(actor, "reported", 1, RECENT),
  ]);
  const more = total > items.length;
  const all = (
    <Link href={`/admin/comments${more ? "" : "?show=all"}`} className="link text-sm">
      {more ? t("allReported", { total }) : t("allComments")}
    </Link>
  );
  return (
    <Card title={t("title")} actions={all}>
      {total === 0 ? (
        <p className="text-sm/6 text-muted">{t("nothingWaits")}</p>
      ) : (
        <ul className="-my-3 divide-y *:py-3">
          {items.map((comment) => (
            <ModerationItem key={comment.id} comment={comment} />
          ))}
        </ul>
      )}
    </Card>
  );
}
