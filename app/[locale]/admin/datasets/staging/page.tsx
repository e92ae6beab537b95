import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { EmptyState } from "@/app/_ui/empty-state";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { listStaging } from "@/lib/import/staging/catalogue";
import { targetsFor } from "../../imports/_parts/targets";
import { DICTIONARY_PATH } from "../_parts/paths";
import { StagingForm } from "./staging-form";

export const generateMetadata = titleMetadata("sources.staging.title");

export default async function StagingPage(): Promise<ReactNode> {
  const actor = await pageActor("import_from_file");
  const [t, tables, targets] = await Promise.all([
    getTranslations(),
    listStaging(actor),
    targetsFor(actor, await getLocale()),
  ]);
  const choices = tables.map(({ name, kind, rows, columns }) => {
    const facts = [
      t(`sources.staging.kinds.${kind}`),
      rows !== null && t("sources.staging.rows", { count: rows }),
      columns.map((column) => column.name).join(", "),
    ];
    return {
      value: name,
      label: <span className="font-mono wrap-anywhere">{name}</span>,
      hint: <span className="line-clamp-2 wrap-anywhere">{facts.filter(Boolean).join(" · ")}</span>,
    };
  });
  return (
    <>
      <PageHeader
        title={t("sources.staging.title")}
        description={t("sources.staging.lead")}
        breadcrumbs={[{ href: DICTIONARY_PATH, label: t("dictionary.title") }]}
      />
      {tables.length === 0 ? (
        <EmptyState title={t("sources.staging.none")}>
          {t.rich("sources.staging.noneText", { code: (text) => <code>{text}</code> })}
        </EmptyState>
      ) : targets.mayCreate || targets.datasets.length > 0 ? (
        <FormMessages only={["sources.staging", "import.wizard"]}>
          <StagingForm tables={choices} targets={targets} />
        </FormMessages>
      ) : (
        <EmptyState title={t("import.noTarget")}>{t("import.noTargetText")}</EmptyState>
      )}
    </>
  );
}
