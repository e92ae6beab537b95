import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { ActionButton, ConfirmButton } from "@/app/_ui/form/action-button";
import { Notice } from "@/app/_ui/notice";
import { describeProblem } from "@/lib/base/errors/describe";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { formatMoment } from "@/lib/model/values/format";
import type { HeldComparison, HeldState } from "@/lib/sources/held";
import { CountTiles } from "../../../imports/_parts/count-tiles";
import { Samples } from "../../../imports/[id]/_compare/samples";
import { BadValues } from "../../../imports/[id]/_run/bad-values";
import { acceptEditionAction, dropEditionAction } from "./actions";

const ALWAYS_SHOWN = ["created", "updated", "unchanged", "missing"] as const;
const SHOWN_IF_ANY = ["conflicts", "rejected"] as const;

function Effect({
  view,
  comparison,
}: {
  view: DatasetView;
  comparison: HeldComparison;
}): ReactNode {
  const [t, words] = [useTranslations("sources.held"), useTranslations("import")];
  const { created, missing, suspended, conflicts, rejected, publish } = comparison;
  const names = [...ALWAYS_SHOWN, ...SHOWN_IF_ANY.filter((name) => comparison[name] > 0)];
  const notes = [
    created > 0 && t(publish ? "published" : "unpublished"),
    missing > 0 && (suspended > 0 ? t("suspended", { count: suspended }) : t("kept")),
    rejected > 0 && t("rejected", { count: rejected }),
    conflicts > 0 && words("compare.conflicts"),
  ];
  return (
    <>
      <section>
        <h2 className="heading">{t("effect")}</h2>
        <CountTiles figures={names.map((name) => [words(`figures.${name}`), comparison[name]])} />
        <p className="text-sm/6 text-muted">{notes.filter(Boolean).join(" ")}</p>
      </section>
      <Samples view={view} samples={comparison.samples} />
      <BadValues importDetails={{ ...comparison, id: 0, hasRejectedRows: false }} />
    </>
  );
}

function DecisionButtons({ view, id }: { view: DatasetView; id: string }): ReactNode {
  const t = useTranslations("sources.held");
  if (!can(view, "import_from_file")) return <Notice>{t("needsRight")}</Notice>;
  const input = { datasetId: view.dataset.id, id };
  return (
    <div className="flex flex-col gap-3">
      <div className="flex flex-wrap gap-2">
        <ActionButton action={acceptEditionAction} input={input} variant="primary">
          {t("accept")}
        </ActionButton>
        <ConfirmButton
          action={dropEditionAction}
          input={input}
          label={t("drop")}
          title={t("dropTitle")}
        >
          {t("dropText")}
        </ConfirmButton>
      </div>
      <p className="text-sm/6 text-muted">{t("hint")}</p>
    </div>
  );
}

/** Shows why an edition is held and what it would change, with the buttons to accept or drop it. */
export function HeldEdition({ view, held }: { view: DatasetView; held: HeldState }): ReactNode {
  const [t, locale] = [useTranslations("sources.held"), useLocale()];
  const { id, heldAt, fileName, reasons, comparison } = held;
  const texts = new Set(reasons.map((reason) => describeProblem(reason, locale)));
  return (
    <Card title={t("title")}>
      <div className="flex flex-col gap-5">
        {held.recompared && <Notice>{t("recompared")}</Notice>}
        <Notice tone="warning">
          <p className="wrap-anywhere">
            {t("nothingChanged", { file: fileName, when: formatMoment(heldAt, locale) })}
          </p>
          <ul className="list-disc pl-5 wrap-anywhere">
            {[...texts].map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </Notice>
        {held.mail === "failed" && <Notice>{t("mailFailed")}</Notice>}
        {comparison && <Effect view={view} comparison={comparison} />}
        {comparison && <DecisionButtons view={view} id={id} />}
      </div>
    </Card>
  );
}
