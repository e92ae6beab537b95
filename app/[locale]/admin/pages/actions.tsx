"use server";

import { action } from "@/app/_actions/action";
import { informationPagePath } from "@/app/_site/paths";
import { requireRight } from "@/lib/access/actor";
import { validate } from "@/lib/errors/validate";
import { localize } from "@/lib/i18n/texts";
import { getPage, movePage, removePage, savePage } from "@/lib/site/pages";
import { pageIdSchema, pageMoveSchema, pageSchema, pageTextsSchema } from "@/lib/site/schemas";
import { Preview } from "./preview";

export const savePageAction = action.editsOrCreates(
  pageSchema,
  async ({ id }, { actor }) => {
    requireRight(actor, "edit_site");
    if (id === undefined) return undefined;
    const { title, body, slug } = await getPage(id);
    return { title, body, slug };
  },
  async (input, { actor, t }) => {
    const page = await savePage(actor, input);
    return { notice: t("admin.pages.saved"), redirectTo: informationPagePath(page) };
  },
);

export const previewPageAction = action.command(pageTextsSchema, async (input, { actor, t }) => {
  requireRight(actor, "edit_site");
  return { data: <Preview {...validate(pageTextsSchema, input)} t={t} /> };
});

export const movePageAction = action.command(
  pageMoveSchema,
  async (input, { actor, locale, t }) => {
    const { title, position } = await movePage(actor, input);
    return {
      notice: t("dictionary.done.moved", { title: localize(title, locale), place: position }),
    };
  },
);

export const removePageAction = action.command(
  pageIdSchema,
  async (input, { actor, locale, t }) => {
    const title = localize((await removePage(actor, input)).title, locale);
    return { notice: t("admin.pages.removed", { title }), redirectTo: "/admin/pages" };
  },
);
