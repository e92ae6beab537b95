"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { allTexts, localize } from "@/lib/base/i18n/texts";
import { idSchema } from "@/lib/base/ids";
import {
  addCategory,
  getCategory,
  listCategories,
  moveCategory,
  removeCategory,
  updateCategory,
} from "@/lib/dictionary/categories/categories";
import { besideSchema, moveBeside } from "../_parts/move-beside";
import { categoryFormSchema } from "./schema";

const move = idSchema.extend(besideSchema.shape);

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
  async (input, { actor, locale, t }) => {
    const { moved, place } = await moveBeside(
      input,
      () => listCategories(actor),
      (to) => moveCategory(actor, input.id, to),
    );
    const title = localize(moved.title, locale);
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
