"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { idSchema } from "@/lib/base/ids";
import {
  changeNote,
  keptFavourite,
  noteOf,
  removeFavourite,
  restoreFavourite,
  saveFavourite,
} from "@/lib/community/favourites";
import { moderateComment, reportComment } from "@/lib/community/moderate";
import {
  commentEditSchema,
  commentSchema,
  favouriteSchema,
  moderationSchema,
  reportSchema,
} from "@/lib/community/schemas";
import {
  type CommentKey,
  deleteComment,
  editComment,
  ownCommentBody,
  postComment,
} from "@/lib/community/write-comments";
import { getView } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import { withQuery } from "@/lib/site/paths";
import { commentPath, placePath } from "./paths";
import { noteFormSchema } from "./schemas";

async function pathOf(actor: Actor, { id, datasetId, recordId }: CommentKey): Promise<string> {
  const view = await getView(actor, datasetId);
  return commentPath({ view, record: recordId ? { id: recordId } : undefined }, id);
}

export const postCommentAction: ActionOf<typeof commentSchema> = action.creates(
  commentSchema,
  async (input, { actor, t }) => ({
    redirectTo: await pathOf(actor, await postComment(actor, input)),
    notice: t("community.comments.done.posted"),
  }),
  { onRepeat: ({ dataset }, { actor }) => getView(actor, dataset) },
);

export const editCommentAction: ActionOf<typeof commentEditSchema> = action.edits(
  commentEditSchema,
  async ({ id }, { actor }) => ({ body: await ownCommentBody(actor, id) }),
  async (input, { actor, t }) => ({
    redirectTo: await pathOf(actor, await editComment(actor, input)),
    notice: t("community.comments.done.saved"),
  }),
);

export const deleteCommentAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async (input, { actor, t }) => {
    await deleteComment(actor, input);
    return { notice: t("community.comments.done.deleted") };
  },
);

export const reportCommentAction: ActionOf<typeof reportSchema> = action.creates(
  reportSchema,
  async (input, { actor, t }) => ({
    redirectTo: await pathOf(actor, await reportComment(actor, input)),
    notice: t("community.comments.done.reported"),
  }),
);

export const moderateCommentAction: ActionOf<typeof moderationSchema> = action.command(
  moderationSchema,
  async (input, { actor, t }) => {
    await moderateComment(actor, input);
    return { notice: t(`community.moderation.done.${input.verdict}`) };
  },
);

export const saveFavouriteAction: ActionOf<typeof favouriteSchema> = action.editsOrCreates(
  favouriteSchema,
  async (input, { actor }) => {
    const kept = await keptFavourite(actor, input);
    return kept && { note: kept.note };
  },
  async (input, { actor, t }) => {
    await saveFavourite(actor, input);
    const record = input.record ? { id: input.record } : undefined;
    const path = input.dataset
      ? placePath({ view: await getView(actor, input.dataset), record })
      : "/search";
    return {
      redirectTo: withQuery(path, new URLSearchParams(input.query)),
      notice: t("community.favourites.done.saved"),
    };
  },
);

export const changeNoteAction: ActionOf<typeof noteFormSchema> = action.edits(
  noteFormSchema,
  async ({ id }, { actor }) => ({ note: await noteOf(actor, id) }),
  async (input, { actor, t }) => {
    await changeNote(actor, input);
    return {
      redirectTo: `/account/favourites?page=${input.page}#favourite-${input.id}`,
      notice: t("community.favourites.done.noted"),
    };
  },
);

export const removeFavouriteAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async (input, { actor, t }) => {
    await removeFavourite(actor, input);
    return { notice: t("community.favourites.done.removed") };
  },
);

export const restoreFavouriteAction: ActionOf<typeof idSchema> = action.command(
  idSchema,
  async (input, { actor, t }) => {
    await restoreFavourite(actor, input);
    return { notice: t("community.favourites.done.restored") };
  },
);
