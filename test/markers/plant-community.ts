import { saveFavourite } from "@/lib/community/favourites";
import { moderateComment, reportComment } from "@/lib/community/moderate";
import { deleteComment, postComment } from "@/lib/community/write-comments";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { makeUser } from "../users";
import { CONTROL } from "./plant";

const RECORD = { dataset: 1, record: 1 };
const WITHDRAWN = [
  { dataset: 1, record: 2, body: "qzhiddenrecordcomment" },
  { dataset: 2, body: "qzhiddendatasetcomment" },
  { dataset: 2, record: 1, body: "qzhiddendatasetcomment" },
];

/** What a user wrote, reported and kept while they could still see everything. */
export async function plantAsFormerStaff(user: Actor) {
  const staff = { ...user, superUser: true };
  for (const { body, ...place } of WITHDRAWN) {
    const { id } = await postComment(staff, { ...place, body });
    await reportComment(staff, { id, reason: "qzhiddenreason" });
    await saveFavourite(staff, { ...place, note: "qzhiddennote" });
  }
  await saveFavourite(staff, { dataset: 1, query: "qzhiddenfield.eq=qzhiddenvalue", note: "" });
  await saveFavourite(staff, { ...RECORD, note: "" });
  await postComment(staff, { ...RECORD, body: "A remark" });
}

/** By user 1: the same, and a hidden and a deleted comment that replies keep in their threads. */
export async function plantComments() {
  const author = await makeUser();
  await plantAsFormerStaff(author);
  const hidden = await postComment(author, { ...RECORD, body: "qzhiddenbymoderator" });
  const deleted = await postComment(author, { ...RECORD, body: "qzhiddenbyauthor" });
  for (const { id } of [hidden, deleted]) {
    await postComment(author, { ...RECORD, parent: id, body: CONTROL });
  }
  await moderateComment(OPERATOR, { id: hidden.id, verdict: "hide" });
  await deleteComment(author, deleted);
}
