import { CircleCheck } from "lucide-react";
import { getFormatter, getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { tablePath } from "@/app/_site/paths";
import { LinkButton } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { ActionButton, ConfirmButton } from "@/app/_ui/form/action-button";
import { Notice } from "@/app/_ui/notice";
import { NOT_DELETED } from "@/app/[locale]/datasets/[identifier]/_editing/batch-link";
import { can } from "@/lib/access/actor";
import { describeProblem } from "@/lib/errors/describe";
import { recordsOfImport } from "@/lib/import/batch-work";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { publishImportAction, publishTargetAction, undoImportAction } from "../actions";
import type { RunProps } from "./run";

export async function Result({ actor, found }: RunProps): Promise<ReactNode> {
  const [t, format] = await Promise.all([getTranslations("import.result"), getFormatter()]);
  const { id, dataset, created, rejected, problem } = found;
  const counts = dataset && (await recordsOfImport(actor, found));
  const { new: waiting = 0, published = 0 } = counts ?? {};
  const [reviews, curates] = [
    can(actor, "view_hidden_records"),
    can(actor, "edit_record_metadata"),
  ];
  const figures = { waiting, published, rejected };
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
          {t("imported", { count: created })}
        </h2>
        <dl className="my-5 grid max-w-xl grid-cols-3 gap-4">
          {(["waiting", "published", "rejected"] as const).map((name) => (
            <div key={name} className="flex flex-col-reverse justify-end border-l-2 pl-3">
              <dt className="text-sm text-muted">{t(name)}</dt>
              <dd className="text-lg font-semibold tabular-nums sm:text-2xl">
                {format.number(figures[name])}
              </dd>
            </div>
          ))}
        </dl>
        {dataset && (
          <div className="flex flex-wrap gap-2">
            {reviews && (
              <LinkButton
                href={tablePath(dataset, { ...ALL_RECORDS, statuses, batch: id })}
                variant="primary"
              >
                {t(waiting > 0 ? "review" : "view")}
              </LinkButton>
            )}
            {curates && waiting > 0 && (
              <ActionButton action={publishImportAction} input={{ id }}>
                {t("publish")}
              </ActionButton>
            )}
            {(curates || published === 0) && (
              <ConfirmButton
                action={undoImportAction}
                input={{ id }}
                label={t("undo")}
                title={t("undoTitle")}
                className="sm:ml-auto"
              >
                {t("undoText", { count: created })}{" "}
                {published > 0 && t("undoPublished", { count: published })}
              </ConfirmButton>
            )}
          </div>
        )}
      </Card>
      {dataset && !dataset.published && published > 0 && (
        <Notice tone="warning">
          <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
            {t("datasetHidden")}
            {can(actor, "edit_dataset_description") && (
              <ActionButton
                action={publishTargetAction}
                input={{ id: dataset.id }}
                size="small"
                className="sm:-my-1"
              >
                {t("publishDataset")}
              </ActionButton>
            )}
          </div>
        </Notice>
      )}
    </>
  );
}
