"use server";

import { action } from "@/app/_actions/action";
import { validate } from "@/lib/base/errors/validate";
import { localize } from "@/lib/base/i18n/texts";
import { requireRight } from "@/lib/model/access/actor";
import { getPage, listPages, movePage, removePage, savePage } from "@/lib/site/pages";
import { informationPagePath } from "@/lib/site/paths";
import { pageIdSchema, pageSchema, pageTextsSchema } from "@/lib/site/schemas";
import { besideSchema, moveBeside } from "../datasets/_parts/move-beside";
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
  pageIdSchema.extend(besideSchema.shape),
  async (input, { actor, locale, t }) => {
    requireRight(actor, "edit_site");
    const { moved, place } = await moveBeside(input, listPages, (to) =>
      movePage(actor, { id: input.id, place: to }),
    );
    return {
      notice: t("dictionary.done.moved", { title: localize(moved.title, locale), place }),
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
