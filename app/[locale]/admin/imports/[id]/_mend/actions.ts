"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { mendFromUpload, mendRow } from "@/lib/import/rejected/mend";
import { sameText } from "@/lib/import/rejected/spreadsheet";
import { mendFileSchema, mendRowSchema } from "./schema";

export const mendRowAction: ActionOf<typeof mendRowSchema> = action.creates(
  mendRowSchema,
  async ({ id, line, cells, before }, { actor, t }) => {
    const changed = Object.entries(cells).filter(([at, text]) => !sameText(text, before[at] ?? ""));
    const outcome = await mendRow(actor, id, { line, cells: Object.fromEntries(changed) });
    const outcomeText = t(outcome.stored > 0 ? "import.mend.rowStored" : "import.mend.rowGone", {
      line: String(line),
    });
    return {
      notice: `${outcomeText} ${outcome.warnings.length > 0 ? t("import.mend.warned") : ""}`.trim(),
    };
  },
);

export const mendFileAction: ActionOf<typeof mendFileSchema> = action.creates(
  mendFileSchema,
  async ({ id, upload }, { actor, t }) => {
    const { stored, rejected, ignored, warnings } = await mendFromUpload(actor, id, upload);
    const sentences = [
      t("import.mend.stored", { count: stored }),
      rejected > 0 && t("import.mend.stillRejected", { count: rejected }),
      ignored > 0 && t("import.mend.ignored", { count: ignored }),
      warnings.length > 0 && t("import.mend.warned"),
    ];
    return { notice: sentences.filter(Boolean).join(" ") };
  },
);
