import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { describeProblem } from "@/lib/errors/describe";
import { localize } from "@/lib/i18n/texts";
import { choicesSchema } from "@/lib/import/choices";
import { earlierImport, ownBatch } from "@/lib/import/get-import";
import { formatDay } from "@/lib/values/format";
import { fileSize } from "../../_parts/file-size";
import { importPath } from "../../_parts/paths";
import { targetsFor } from "../../_parts/targets";
import type { RunProps } from "../_run/run";
import { MappingStep } from "./mapping-step";
import { showPreview } from "./shown-preview";

/** The wizard's second step, as it was left. */
export async function Draft({ actor, found: { id, problem } }: RunProps): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations(), getLocale()]);
  const batch = await ownBatch(actor, id);
  const [preview, targets, earlier] = await Promise.all([
    showPreview({ actor, locale, t }, id, choicesSchema.parse(batch.choices)),
    targetsFor(actor, locale),
    earlierImport(actor, batch),
  ]);
  const before =
    earlier &&
    t.rich("import.earlier", {
      id: String(earlier.id),
      date: formatDay(earlier.createdAt, locale),
      dataset: localize(earlier.dataset?.title ?? {}, locale) || "…",
      link: (text) => (
        <Link href={importPath(earlier.id)} className="link">
          {text}
        </Link>
      ),
    });
  const file = `${batch.fileName} · ${fileSize(batch.fileSize ?? 0, locale)}`;
  return (
    <MappingStep
      id={id}
      file={file}
      first={preview}
      targets={targets}
      earlier={before}
      notCompared={problem ? describeProblem(problem, locale) : undefined}
    />
  );
}
