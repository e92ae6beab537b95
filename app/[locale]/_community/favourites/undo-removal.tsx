import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { restoreFavouriteAction } from "../actions";
import { PostButton } from "../lazy";

/** Offers to put back a favourite that was just removed. */
export function UndoRemoval({ id }: { id: number | undefined }): ReactNode {
  const t = useTranslations("community.favourites");
  if (id === undefined) return null;
  return (
    <div className="mb-4 flex flex-wrap items-center gap-x-4 gap-y-2 text-sm/6 text-muted">
      <p>{t("removedByMistake")}</p>
      <PostButton key={id} action={restoreFavouriteAction} input={{ id }} size="small">
        {t("undo")}
      </PostButton>
    </div>
  );
}
