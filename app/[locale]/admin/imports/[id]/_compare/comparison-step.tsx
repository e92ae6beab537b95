import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { ActionButton } from "@/app/_ui/form/action-button";
import { FormActions } from "@/app/_ui/form/form";
import { Notice } from "@/app/_ui/notice";
import { localize } from "@/lib/base/i18n/texts";
import type { DraftComparison } from "@/lib/import/keyed/draft-comparison";
import { CountTiles } from "../../_parts/count-tiles";
import { describeWarnings } from "../../_parts/describe-warnings";
import { Warnings } from "../../_parts/warnings";
import { BadValues } from "../_run/bad-values";
import { backToMappingAction, discardImportAction, startImportAction } from "../actions";
import { Samples } from "./samples";

/** What an import by key would change, before it runs. */
export function ComparisonStep({
  id,
  draft: { view, choices, comparison },
}: {
  id: number;
  draft: DraftComparison;
}): ReactNode {
  const [t, locale] = [useTranslations("import"), useLocale()];
  const { created, updated, unchanged, missing, suspended, conflicts, rejected } = comparison;
  const names = ["created", "updated", "unchanged", "missing", "conflicts", "rejected"] as const;
  const shown = names.filter((name, at) => at < 4 || comparison[name] > 0);
  const suspendsMost = suspended > (updated + unchanged + missing) / 2;
  const notes = [
    created + updated + suspended + conflicts === 0 && t("compare.nothing"),
    created > 0 && t("compare.created"),
    updated > 0 && t("compare.updated"),
    suspended > 0 && t("compare.suspended", { count: suspended }),
    missing > 0 && choices.missing !== "suspend" && t("compare.kept"),
    conflicts > 0 && t("compare.conflicts"),
  ];
  return (
    <div className="flex flex-col gap-5">
      <Card>
        <h2 className="heading">
          {t("compare.title", { dataset: localize(view.dataset.title, locale) })}
        </h2>
        <CountTiles figures={shown.map((name) => [t(`figures.${name}`), comparison[name]])} />
        <p className="max-w-3xl text-sm/6 text-muted">{notes.filter(Boolean).join(" ")}</p>
      </Card>
      {suspendsMost && <Notice tone="warning">{t("compare.mostGo")}</Notice>}
      <Warnings {...describeWarnings(comparison.warnings, locale)} />
      <Samples view={view} samples={comparison.samples} />
      <BadValues importDetails={{ ...comparison, id, hasRejectedRows: false }} />
      <FormActions>
        <ActionButton
          action={startImportAction}
          input={{ id, choices, skipInvalid: rejected > 0 }}
          variant="primary"
        >
          {t(rejected > 0 ? "run.goodRows" : "wizard.start")}
        </ActionButton>
        <ActionButton action={backToMappingAction} input={{ id, choices }}>
          {t("run.reopen")}
        </ActionButton>
        <ActionButton action={discardImportAction} input={{ id }} variant="quiet">
          {t("wizard.discard")}
        </ActionButton>
      </FormActions>
    </div>
  );
}
