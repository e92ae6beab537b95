import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { describeProblem } from "@/lib/base/errors/describe";
import { ownBatch } from "@/lib/import/batches/get-import";
import { choicesSchema } from "@/lib/import/choices";
import { fileSize } from "../../_parts/file-size";
import { targetsFor } from "../../_parts/targets";
import type { ImportProps } from "../_run/run";
import { buildDisplayPreview } from "./display-preview";
import { MappingStep } from "./mapping-step";

/** The import wizard's second step, with the choices that were saved in the draft. */
export async function Draft({
  actor,
  importDetails: { id, problem },
}: ImportProps): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations(), getLocale()]);
  const batch = await ownBatch(actor, id);
  const [preview, targets] = await Promise.all([
    buildDisplayPreview({ actor, locale, t }, id, choicesSchema.parse(batch.choices)),
    targetsFor(actor, locale),
  ]);
  const file = `${batch.fileName} · ${fileSize(batch.fileSize ?? 0, locale)}`;
  return (
    <MappingStep
      id={id}
      file={file}
      first={preview}
      targets={targets}
      notCompared={problem ? describeProblem(problem, locale) : undefined}
    />
  );
}
