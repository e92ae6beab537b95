"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { openDraft } from "@/lib/import/uploads/draft";
import { NEW_DATASET } from "../_parts/dataset-options";
import { importPath } from "../_parts/paths";
import { fileStepSchema } from "./schema";

export const openDraftAction: ActionOf<typeof fileStepSchema> = action.creates(
  fileStepSchema,
  async ({ upload, dataset, title, source, template, ...lines }, { actor }) => {
    const headerLines = Math.max(Number(lines.titleLine), Number(lines.identifierLine));
    const { titleLine, identifierLine } = lines;
    await openDraft(actor, upload, {
      title,
      source,
      datasetId: dataset === NEW_DATASET ? undefined : Number(dataset),
      settings: template === "headers" ? { headerLines, titleLine, identifierLine } : {},
    });
    return { redirectTo: importPath(upload) };
  },
);
