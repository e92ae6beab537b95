import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { ConfirmButton } from "@/app/_ui/form/action-button";
import { Notice } from "@/app/_ui/notice";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import { describeProblem } from "@/lib/base/errors/describe";
import { listParts } from "@/lib/import/loaders/parts";
import type { ImportProps } from "../_run/run";
import { abandonImportAction } from "./actions";

/** A batch that its loader has not finalized. */
export async function OpenBatch({ actor, importDetails }: ImportProps): Promise<ReactNode> {
  const { id, problem } = importDetails;
  const [t, locale, parts] = await Promise.all([
    getTranslations("sources.open"),
    getLocale(),
    listParts(actor, id),
  ]);
  const count = parts.reduce((sum, { records }) => sum + records, 0);
  const last = new Date(
    parts.reduce((at, part) => Math.max(at, +part.receivedAt), +importDetails.createdAt),
  );
  return (
    <>
      {problem && (
        <Notice tone="danger" title={t("lastFailed")}>
          {describeProblem(problem, locale)}
        </Notice>
      )}
      <Card title={t("title")}>
        <p className="-mt-2 mb-5 max-w-3xl text-sm/6">
          {t("received", { count, parts: parts.length })}{" "}
          {t.rich("lastHeard", { when: () => <TimeAgo moment={last} /> })}{" "}
          <span className="text-muted">{t("unseen")}</span>
        </p>
        <ConfirmButton
          action={abandonImportAction}
          input={{ id }}
          label={t("abandon")}
          title={t("abandonTitle")}
        >
          {t("abandonText", { count })}
        </ConfirmButton>
      </Card>
    </>
  );
}
