"use server";

import { z } from "zod";
import { type ActionOf, action } from "@/app/_actions/action";
import {
  addCategory,
  getCategory,
  moveCategory,
  removeCategory,
  updateCategory,
} from "@/lib/dictionary/categories";
import { allTexts, localize } from "@/lib/i18n/texts";
import { idSchema } from "@/lib/ids";
import { categoryFormSchema } from "./schema";

const move = idSchema.extend({ place: z.int32().min(1) });

export const saveCategoryAction: ActionOf<typeof categoryFormSchema> = action.editsOrCreates(
  categoryFormSchema,
  async ({ id }, { actor }) => {
    if (!id) return undefined;
    const { title, description } = await getCategory(actor, id);
    return { title: allTexts(title), description: allTexts(description) };
  },
  async ({ id, ...input }, { actor, locale, t }) => {
    const category = await (id ? updateCategory(actor, id, input) : addCategory(actor, input));
    const title = localize(category.title, locale);
    return {
      notice: t(id ? "dictionary.done.saved" : "dictionary.done.categoryCreated", { title }),
    };
  },
);

export const moveCategoryAction: ActionOf<typeof move> = action.command(
  move,
  async ({ id, place }, { actor, locale, t }) => {
    const title = localize((await moveCategory(actor, id, place)).title, locale);
    return { notice: t("dictionary.done.moved", { title, place }) };
  },
);

export const removeCategoryAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async ({ id }, { actor, locale, t }) => {
    const title = localize((await removeCategory(actor, id)).title, locale);
    return { notice: t("dictionary.done.categoryRemoved", { title }) };
  },
);
