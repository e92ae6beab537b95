import { listFavourites, saveFavourite } from "@/lib/community/favourites";
import { postComment } from "@/lib/community/write-comments";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR } from "@/lib/model/access/actor";
import { makeUser } from "../../users";
import { hiddenDataset, publicDataset } from "../subjects";
import {
  action,
  EVERYONE,
  NOBODY,
  only,
  page,
  type Row,
  route,
  SIGNED_IN,
  SUPER_USER,
} from "../table";

const SEE_DATASETS = only("data_editor", "datastore_manager", "power_user");
const SEE_RECORDS = only("data_editor", "power_user");
const FEED = "GET /[locale]/datasets/[identifier]/feed.atom";

type Subject = () => Promise<string>;

function at(subject: Subject, rest: { record?: number } = {}) {
  return async () => {
    const { dataset } = await getView(OPERATOR, await subject());
    return { dataset: dataset.id, body: "A remark", note: "A note", ...rest };
  };
}

/** Somebody else's comment. */
function comment(subject: Subject, rest: object = {}) {
  return async () => {
    const { id } = await postComment(await makeUser({ superUser: true }), await at(subject)());
    return { id, ...rest };
  };
}

async function favouriteOfAnother() {
  const owner = await makeUser();
  await saveFavourite(owner, await at(publicDataset)());
  return { id: (await listFavourites(owner)).items[0]?.id, note: "", page: 1 };
}

const under =
  (subject: Subject, rest: string, start = "") =>
  async () =>
    `${start}/datasets/${await subject()}${rest}`;
const hidden = { when: "in a hidden dataset" };
const anothers = { when: "of another user" };

export const rows: Row[] = [
  ...["postCommentAction", "saveFavouriteAction"].flatMap((name) => [
    action(name, SIGNED_IN, at(publicDataset, { record: 1 })),
    action(name, SEE_RECORDS, at(publicDataset, { record: 2 }), { when: "on a new record" }),
    action(name, SEE_DATASETS, at(hiddenDataset), hidden),
  ]),
  action(
    "saveFavouriteAction",
    SIGNED_IN,
    { query: "q=nitra", note: "" },
    { when: "of all datasets" },
  ),
  action("editCommentAction", NOBODY, comment(publicDataset, { body: "Mine" }), anothers),
  action("deleteCommentAction", NOBODY, comment(publicDataset), anothers),
  action("reportCommentAction", SIGNED_IN, comment(publicDataset, { reason: "" })),
  action("reportCommentAction", SEE_DATASETS, comment(hiddenDataset, { reason: "" }), hidden),
  action(
    "moderateCommentAction",
    only("user_manager"),
    comment(publicDataset, { verdict: "hide" }),
  ),
  action("moderateCommentAction", SUPER_USER, comment(hiddenDataset, { verdict: "hide" }), hidden),
  action("changeNoteAction", NOBODY, favouriteOfAnother, anothers),
  action("removeFavouriteAction", NOBODY, favouriteOfAnother, anothers),
  action("restoreFavouriteAction", NOBODY, favouriteOfAnother, anothers),
  route(FEED, EVERYONE, under(publicDataset, "/feed.atom", "/en")),
  route(FEED, SEE_DATASETS, under(hiddenDataset, "/feed.atom", "/en"), hidden),
  page("/datasets/[identifier]/favourite", SIGNED_IN, under(publicDataset, "/favourite")),
  page("/admin/comments", only("user_manager")),
];
