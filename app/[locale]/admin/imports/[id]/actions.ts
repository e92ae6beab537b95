"use server";

import { z } from "zod";
import { type ActionOf, action } from "@/app/_actions/action";
import { idSchema } from "@/lib/base/ids";
import { getImport } from "@/lib/import/batches/get-import";
import { publishImport } from "@/lib/import/batches/publish";
import { choicesSchema } from "@/lib/import/choices";
import { compareDraft, retryImport, retrySchema, startImport } from "@/lib/import/run/start";
import { type UndoCounts, undoCountsSchema } from "@/lib/import/undo/counts";
import { previewUndo, undoImport } from "@/lib/import/undo/undo";
import {
  discardImport,
  reopenImport,
  reviseDraft,
  saveDraftSettings,
} from "@/lib/import/uploads/draft";
import { IMPORTS_PATH, importPath } from "../_parts/paths";
import { currentChoices } from "./_mapping/current-choices";
import { buildDisplayPreview, type DisplayPreview } from "./_mapping/display-preview";

const draftSchema = idSchema.extend({ choices: choicesSchema });
const previewSchema = draftSchema.extend({ byHeaders: z.boolean().optional() });
const startSchema = draftSchema.extend({
  again: z.boolean().optional(),
  skipInvalid: z.boolean().optional(),
});
const undoSchema = idSchema.extend({ announced: undoCountsSchema.optional() });
const againSchema = idSchema.extend(retrySchema.shape);

export const previewImportAction: ActionOf<typeof previewSchema, DisplayPreview> = action.command(
  previewSchema,
  async ({ id, choices, byHeaders }, context) => {
    const revised = await reviseDraft(
      context.actor,
      id,
      await currentChoices(context.actor, choices),
    );
    const data = await buildDisplayPreview(context, id, revised, byHeaders);
    if (byHeaders) await reviseDraft(context.actor, id, data.choices);
    return { data };
  },
);

export const saveMappingAction: ActionOf<typeof draftSchema> = action.command(
  draftSchema,
  async ({ id, choices }, { actor }) => {
    await saveDraftSettings(actor, id, await currentChoices(actor, choices));
    return {};
  },
);

export const compareImportAction: ActionOf<typeof draftSchema> = action.command(
  draftSchema,
  async ({ id, choices }, { actor }) => {
    await compareDraft(actor, id, await currentChoices(actor, choices));
    return { redirectTo: importPath(id) };
  },
);

export const backToMappingAction: ActionOf<typeof draftSchema> = action.command(
  draftSchema,
  async ({ id, choices }, { actor }) => {
    await reviseDraft(actor, id, await currentChoices(actor, choices));
    return { redirectTo: importPath(id) };
  },
);

export const startImportAction: ActionOf<typeof startSchema> = action.command(
  startSchema,
  async ({ id, choices, ...options }, { actor, locale }) => {
    await startImport(actor, id, await currentChoices(actor, choices), { ...options, locale });
    return { redirectTo: importPath(id) };
  },
);

export const retryImportAction: ActionOf<typeof againSchema> = action.command(
  againSchema,
  async ({ id, ...changes }, { actor }) => {
    await retryImport(actor, id, changes);
    return { redirectTo: importPath(id) };
  },
);

export const reopenImportAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async ({ id }, { actor }) => {
    await reopenImport(actor, id);
    return { redirectTo: importPath(id) };
  },
);

export const discardImportAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async ({ id }, { actor, t }) => {
    await discardImport(actor, id);
    return { notice: t("import.discarded"), redirectTo: IMPORTS_PATH };
  },
);

export const publishImportAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async ({ id }, { actor, t }) => {
    await publishImport(actor, id);
    const { status } = await getImport(actor, id);
    if (status === "done") return { notice: t("import.result.publishedNow") };
    return { redirectTo: importPath(id) };
  },
);

export const previewUndoAction: ActionOf<typeof idSchema, UndoCounts> = action.command(
  idSchema,
  async ({ id }, { actor }) => ({ data: undoCountsSchema.parse(await previewUndo(actor, id)) }),
);

export const undoImportAction: ActionOf<typeof undoSchema> = action.command(
  undoSchema,
  async ({ id, announced }, { actor, t }) => {
    await undoImport(actor, id, announced);
    const { undo } = await getImport(actor, id);
    if (undo) return { notice: t("import.undone.now") };
    return { redirectTo: importPath(id) };
  },
);
