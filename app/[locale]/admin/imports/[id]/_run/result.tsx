import { CircleCheck } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { ActionButton } from "@/app/_ui/form/action-button";
import { Notice } from "@/app/_ui/notice";
import { NOT_DELETED } from "@/app/[locale]/datasets/[identifier]/_editing/batch-link";
import { HiddenNotice } from "@/app/[locale]/datasets/[identifier]/_editing/hidden-notice";
import { describeProblem } from "@/lib/base/errors/describe";
import { recordsOfImport } from "@/lib/import/batches/batch-action";
import { canSomewhere } from "@/lib/model/access/actor";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { datasetPath, tablePath } from "@/lib/site/paths";
import { CountTiles } from "../../_parts/count-tiles";
import { publishImportAction } from "../actions";
import { ConflictNotice } from "./conflict-notice";
import type { ImportProps } from "./run";
import { UndoButton } from "./undo-button";

export async function Result({ actor, importDetails }: ImportProps): Promise<ReactNode> {
  const [t, named] = await Promise.all([
    getTranslations("import.result"),
    getTranslations("import.figures"),
  ]);
  const { id, dataset, created, updated, unchanged, missing, suspended, rejected, problem } =
    importDetails;
  const counts = dataset && (await recordsOfImport(actor, importDetails));
  const { new: waiting = 0, published = 0 } = counts ?? {};
  const [mayReview, mayCurate] = [
    canSomewhere(actor, "view_hidden_records"),
    canSomewhere(actor, "edit_record_metadata"),
  ];
  const updates = updated + unchanged + missing > 0;
  const changes = created + updated + suspended > 0;
  const rare = Object.entries({ suspended, waiting, rejected }).filter(([, count]) => count > 0);
  const figures = (
    updates
      ? [...Object.entries({ created, updated, unchanged, missing }), ...rare]
      : Object.entries({ waiting, published, rejected })
  ) as [Parameters<typeof named>[0], number][];
  const statuses = waiting > 0 ? ["new" as const] : NOT_DELETED;
  return (
    <>
      {problem && (
        <Notice tone="danger" title={t("lastFailed")}>
          {describeProblem(problem, await getLocale())}
        </Notice>
      )}
      <Card>
        <h2 className="heading flex items-start gap-2.5">
          <CircleCheck className="mt-0.5 size-6 shrink-0 text-success" />
          {updates ? t(changes ? "updated" : "upToDate") : t("imported", { count: created })}
        </h2>
        <CountTiles figures={figures.map(([name, count]) => [named(name), count])} />
        {dataset && (
          <div className="flex flex-wrap gap-2">
            {created === 0 && (
              <LinkButton href={datasetPath(dataset)} variant="primary">
                {t("view")}
              </LinkButton>
            )}
            {mayReview && created > 0 && (
              <LinkButton
                href={tablePath(dataset, { ...ALL_RECORDS, statuses, batch: id })}
                variant="primary"
              >
                {t(waiting > 0 ? "review" : updates ? "viewNew" : "view")}
              </LinkButton>
            )}
            {mayCurate && waiting > 0 && (
              <ActionButton action={publishImportAction} input={{ id }}>
                {t("publish")}
              </ActionButton>
            )}
            {(mayCurate || published === 0) && <UndoButton id={id} />}
          </div>
        )}
      </Card>
      <ConflictNotice actor={actor} importDetails={importDetails} />
      {dataset && !dataset.published && published > 0 && (
        <HiddenNotice actor={actor} id={dataset.id} />
      )}
    </>
  );
}
