import { Pencil } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ClientMessages } from "@/app/_i18n/client-messages";
import { LinkButton } from "@/app/_ui/button";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { can, type DatasetRight } from "@/lib/model/access/actor";
import { movesFrom } from "@/lib/records/transitions";
import { isLockedFor } from "@/lib/records/write/one-record";
import { recordPath } from "@/lib/site/paths";
import type { RecordInView } from "../[id]/page-record";
import { curationValues } from "./form-values";
import { CurationForm, DestroyButton, MoveButton } from "./lazy";
import type { RecordRef } from "./schemas";

export function recordRefOf({ view, record }: RecordInView): RecordRef {
  return { dataset: view.dataset.id, id: record.id, version: record.version };
}

export function mayChange({ view, record }: RecordInView, right: DatasetRight): boolean {
  return can(view, right) && !(record.curation && isLockedFor(view, record.curation));
}

/** The buttons beside a record's title: just those that its status and the actor's rights allow. */
export function RecordButtons(recordInView: RecordInView): ReactNode {
  const t = useTranslations("records.tools");
  const { view, record } = recordInView;
  const recordRef = recordRefOf(recordInView);
  return (
    <>
      {mayChange(recordInView, "edit_record") && (
        <LinkButton href={`${recordPath(view.dataset, record.id)}/edit`}>
          <Pencil />
          {t("edit")}
        </LinkButton>
      )}
      {mayChange(recordInView, "edit_record_metadata") && (
        <ClientMessages only={["records.moves", "records.tools"]}>
          {movesFrom(record.status).map((move) => (
            <MoveButton key={move} recordRef={recordRef} move={move} />
          ))}
          {view.actor.superUser && <DestroyButton recordRef={recordRef} />}
        </ClientMessages>
      )}
    </>
  );
}

export function Curation(recordInView: RecordInView): ReactNode {
  const t = useTranslations("records.tools");
  const locale = useLocale();
  if (!mayChange(recordInView, "edit_record_metadata")) return null;
  const { view, record } = recordInView;
  const stored = { dataset: view.dataset.id, id: record.id, ...curationValues(record, locale) };
  return (
    <section className="print:hidden">
      <h2 className="mb-3 border-b pb-3 font-semibold">{t("curation")}</h2>
      <FormMessages only={["records"]}>
        <CurationForm stored={stored} />
      </FormMessages>
    </section>
  );
}
