import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { orErrorPage } from "@/app/_auth/guard";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { ConfirmButton } from "@/app/_ui/form/action-button";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { listConflicts } from "@/lib/import/keyed/conflicts/conflicts";
import { wholeNumber } from "@/lib/query/parameters";
import { conflictsPath, datasetPath } from "@/lib/site/paths";
import { DatasetFrame } from "../_parts/dataset-frame";
import { datasetMetadata } from "../_parts/metadata";
import { type DatasetPageProps, pageView } from "../_parts/page-view";
import { settleConflictsAction } from "./actions";
import { ConflictItem } from "./conflict-item";

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  return datasetMetadata(props, (await getTranslations("dataset.tabs"))("conflicts"));
}

export default async function ConflictsPage(props: DatasetPageProps): Promise<ReactNode> {
  const t = await getTranslations("import.conflicts");
  const view = await pageView((await props.params).identifier);
  const { dataset } = view;
  const asked = wholeNumber(1, 1_000_000).safeParse((await props.searchParams).page).data;
  const { conflicts, total, key, page, pages } = await orErrorPage(listConflicts(view, asked));
  const ids = conflicts.map(({ id }) => id);
  const count = ids.length;
  if (total === 0) {
    return (
      <DatasetFrame view={view} tab="conflicts">
        <EmptyState
          title={t("none")}
          action={<LinkButton href={datasetPath(dataset)}>{t("back")}</LinkButton>}
        >
          {t("noneText")}
        </EmptyState>
      </DatasetFrame>
    );
  }
  return (
    <DatasetFrame view={view} tab="conflicts">
      <FormMessages>
        <div className="mb-4 flex flex-wrap items-end justify-between gap-x-8 gap-y-3">
          <div className="max-w-2xl">
            <h2 className="heading">{t("open", { count: total })}</h2>
            <p className="mt-1 text-sm/6 text-muted">{t("lead")}</p>
          </div>
          <div className="flex flex-wrap gap-2 empty:hidden">
            {count > 1 &&
              (["keep", "take"] as const).map((choice) => (
                <ConfirmButton
                  key={choice}
                  action={settleConflictsAction}
                  input={{ dataset: dataset.id, ids, choice }}
                  label={t(`all.${choice}`, { count })}
                  title={t("all.title", { count })}
                >
                  {t(`all.${choice}Text`)}
                </ConfirmButton>
              ))}
          </div>
        </div>
        <ul className="mb-4 divide-y border-t">
          {conflicts.map((conflict) => (
            <ConflictItem key={conflict.id} view={view} conflict={conflict} keyFields={key} />
          ))}
        </ul>
      </FormMessages>
      <Pagination
        page={page}
        pages={pages}
        href={(number) => `${conflictsPath(dataset)}?page=${number}`}
      />
    </DatasetFrame>
  );
}
