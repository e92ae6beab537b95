"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { FailureNotice } from "@/app/_ui/form/failures/failure-notice";
import { PendingButton } from "@/app/_ui/form/form";
import { useAction } from "@/app/_ui/form/use-action";
import type { UndoCounts } from "@/lib/import/undo/counts";
import { previewUndoAction, undoImportAction } from "../actions";

const EFFECTS = [
  ...["removed", "withdrawn", "restored", "kept"],
  ...["conflictsClosed", "conflictsReopened", "settlements"],
] as (keyof UndoCounts)[];

function Effects({ counts }: { counts: UndoCounts }): ReactNode {
  const t = useTranslations("import.undo");
  const effects = EFFECTS.filter((name) => counts[name] > 0);
  if (effects.length === 0) return <p>{t("nothing")}</p>;
  return (
    <ul className="flex list-disc flex-col gap-1 pl-5">
      {effects.map((name) => (
        <li key={name}>{t(name, { count: counts[name] })}</li>
      ))}
    </ul>
  );
}

/**
 * The Undo button and its dialog. The effects are counted only when the dialog opens, because that
 * reads every record of the import.
 */
export function UndoButton({ id }: { id: number }): ReactNode {
  const [t, form] = [useTranslations("import.undo"), useTranslations("frame.ui.form")];
  const [open, setOpen] = useState(false);
  const [counts, setCounts] = useState<UndoCounts>();
  const preview = useAction(previewUndoAction, { onSuccess: setCounts });
  const undo = useAction(undoImportAction, {
    onSuccess: close,
    onFailure({ code }) {
      if (code === "undo_changed") count();
    },
  });
  const failure = preview.failure ?? undo.failure;

  function count(): void {
    setOpen(true);
    setCounts(undefined);
    preview.run({ id });
  }
  function close(): void {
    setOpen(false);
    undo.setFailure(undefined);
  }
  return (
    <>
      <Button onClick={count} className="sm:ml-auto">
        {t("button")}
      </Button>
      <Dialog open={open} onClose={close} title={t("title")}>
        <div className="flex flex-col gap-4 text-sm/6">
          {failure && <FailureNotice failure={failure} />}
          <div role="status">
            {counts ? <Effects counts={counts} /> : !preview.failure && t("counting")}
          </div>
        </div>
        <DialogActions>
          <Button onClick={close}>{form("cancel")}</Button>
          <PendingButton
            variant="danger"
            pending={undo.pending}
            disabled={!counts}
            onClick={() => undo.pending || undo.run({ id, announced: counts })}
          >
            {t("button")}
          </PendingButton>
        </DialogActions>
      </Dialog>
    </>
  );
}
