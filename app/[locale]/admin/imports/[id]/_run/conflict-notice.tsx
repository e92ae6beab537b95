import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { Notice } from "@/app/_ui/notice";
import { getView } from "@/lib/dictionary/reading/views";
import { countConflicts, SETTLER_RIGHTS } from "@/lib/import/keyed/conflicts/conflicts";
import { canSomewhere } from "@/lib/model/access/actor";
import { conflictsPath } from "@/lib/site/paths";
import type { ImportProps } from "./run";

export async function ConflictNotice({
  actor,
  importDetails: { dataset, conflicts },
}: ImportProps): Promise<ReactNode> {
  if (!dataset || conflicts === 0) return null;
  const t = await getTranslations("import.conflicts");
  const maySettle = SETTLER_RIGHTS.every((right) => canSomewhere(actor, right));
  const count = maySettle ? await countConflicts(await getView(actor, dataset.id)) : conflicts;
  if (count === 0) return null;
  return (
    <Notice tone="warning">
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        {t("waiting", { count })}
        {maySettle && (
          <LinkButton href={conflictsPath(dataset)} size="small" className="sm:-my-1">
            {t("settle")}
          </LinkButton>
        )}
      </div>
    </Notice>
  );
}
