"use client";

import { History } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton, ConfirmButton } from "@/app/_ui/form/action-button";
import type { Move } from "@/lib/records/transitions";
import { destroyRecordAction, moveRecordAction, restoreRecordAction } from "./actions";
import type { RecordRef } from "./schemas";

export function MoveButton({ recordRef, move }: { recordRef: RecordRef; move: Move }): ReactNode {
  const t = useTranslations("records.moves");
  return (
    <ActionButton
      action={moveRecordAction}
      input={{ ...recordRef, move }}
      variant={move === "publish" ? "primary" : "secondary"}
    >
      {t(move)}
    </ActionButton>
  );
}

export function RestoreButton(props: { recordRef: RecordRef; changeId: number }): ReactNode {
  const t = useTranslations("records.tools");
  return (
    <ActionButton
      action={restoreRecordAction}
      input={{ ...props.recordRef, changeId: props.changeId }}
      variant="quiet"
      size="small"
    >
      <History />
      {t("restore")}
    </ActionButton>
  );
}

export function DestroyButton({ recordRef: { dataset, id } }: { recordRef: RecordRef }): ReactNode {
  const t = useTranslations("records.tools");
  return (
    <ConfirmButton
      action={destroyRecordAction}
      input={{ dataset, id }}
      label={<span className="text-danger">{t("destroy")}</span>}
      title={t("destroyTitle", { id })}
      confirm={t("destroyConfirm")}
    >
      {t("destroyText")}
    </ConfirmButton>
  );
}
