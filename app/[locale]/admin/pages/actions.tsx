"use server";

import { action } from "@/app/_actions/action";
import { informationPagePath } from "@/app/_site/paths";
import { requireRight } from "@/lib/access/actor";
import { validate } from "@/lib/errors/validate";
import { localize } from "@/lib/i18n/texts";
import { movePage, removePage, savePage } from "@/lib/site/pages";
import { pageIdSchema, pageMoveSchema, pageSchema, pageTextsSchema } from "@/lib/site/schemas";
import { Preview } from "./preview";

export const savePageAction = action(pageSchema, async (input, { actor, t }) => {
  const page = await savePage(actor, input);
  return { notice: t("admin.pages.saved"), redirectTo: informationPagePath(page) };
});

export const previewPageAction = action(pageTextsSchema, async (input, { actor, t }) => {
  requireRight(actor, "edit_site");
  return { data: <Preview {...validate(pageTextsSchema, input)} t={t} /> };
});

export const movePageAction = action(pageMoveSchema, async (input, { actor, locale, t }) => {
  const { title, position } = await movePage(actor, input);
  return {
    notice: t("dictionary.done.moved", { title: localize(title, locale), place: position }),
  };
});

export const removePageAction = action(pageIdSchema, async (input, { actor, locale, t }) => {
  const title = localize((await removePage(actor, input)).title, locale);
  return { notice: t("admin.pages.removed", { title }), redirectTo: "/admin/pages" };
});
