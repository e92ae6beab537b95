import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { commentReports, comments, favourites } from "@/db/schema/community";
import { readAuditLog } from "@/lib/audit-log/read";
import { destroyDataset } from "@/lib/dictionary/datasets/destroy-dataset";
import { getView } from "@/lib/dictionary/reading/views";
import { closeAccount } from "@/lib/erasure/close-account";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { getRecord } from "@/lib/records/read/get";
import { destroyRecord } from "@/lib/records/write/destroy";
import { editRecord } from "@/lib/records/write/edit";
import { updateSettings } from "@/lib/site/settings";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { COMMENTS_A_PAGE, readDiscussion } from "./discussion";
import { saveFavourite } from "./favourites";
import { POSTING } from "./guards";
import { listCommentsOf, listForModerators, listOwnComments } from "./list-comments";
import { moderateComment, reportComment } from "./moderate";
import { deleteComment, editComment, postComment } from "./write-comments";

useDatabase();

/** Record 1 of a new dataset, with ways to comment on it and to read its threads. */
async function newPlace(identifier: string) {
  await makeDataset(identifier, { fields: [{ identifier: "name" }] }, [["Nitra"], ["Žilina"]]);
  const place = { dataset: (await getView(VISITOR, identifier)).dataset.id, record: 1 };
  const post = async (actor: Actor, body: string, parent?: number) =>
    (await postComment(actor, { ...place, body, parent })).id;
  const read = async (actor: Actor, around?: number) => {
    const view = await getView(actor, identifier);
    return readDiscussion({ view, record: await getRecord(view, 1) }, { around });
  };
  const threads = async (actor = VISITOR) =>
    (await read(actor)).items.map(
      ({ depth, comment }) =>
        ">".repeat(depth) + (typeof comment === "string" ? `(${comment})` : comment.body),
    );
  const stored = () => db().$count(comments, eq(comments.datasetId, place.dataset));
  return { place, post, read, threads, stored };
}

const refused = (attempt: Promise<unknown>, code: string) =>
  expect(attempt).rejects.toMatchObject({ code });

test("a deleted comment holds its replies' place, and goes with the last of them", async () => {
  const { place, post, threads, stored } = await newPlace("threads");
  const [anna, boris] = [await makeUser(), await makeUser()];
  const first = await post(anna, "first");
  await post(anna, "second");
  const reply = await post(boris, "reply", first);
  const sibling = await post(boris, "sibling", first);
  const deepest = await post(anna, "deepest", reply);
  await editComment(boris, { id: reply, body: " edited " });
  expect(await threads()).toEqual(["second", "first", ">edited", ">>deepest", ">sibling"]);
  await refused(
    postComment(anna, { ...place, record: 2, parent: first, body: "x" }),
    "comment_not_found",
  );

  await deleteComment(anna, { id: first });
  for (const id of [reply, sibling]) await deleteComment(boris, { id });
  expect(await threads()).toEqual(["second", "(deleted)", ">(deleted)", ">>deepest"]);
  await refused(post(boris, "late", first), "comment_not_found");
  await deleteComment(anna, { id: deepest });
  expect([await threads(), await stored()]).toEqual([["second"], 1]);
});

test("only those who can change something are staff, and a link finds its comment's page", async () => {
  const { place, post, read } = await newPlace("marks");
  const [reader, editor] = [
    await makeUser({ roles: ["power_user"] }),
    await makeUser({ roles: ["data_editor"] }),
  ];
  const oldest = await post(reader, "reader");
  await post(editor, "editor");
  const filler = {
    datasetId: place.dataset,
    recordId: 1,
    userId: reader.userId,
    body: "x",
    staff: false,
  };
  await db().insert(comments).values(Array(COMMENTS_A_PAGE).fill(filler));
  expect(await read(VISITOR, oldest)).toMatchObject({
    page: 2,
    count: COMMENTS_A_PAGE + 2,
    items: [{ comment: { staff: true, author: { name: "" } } }, { comment: { staff: false } }],
  });
});

test("length, pace and the feature's state are limits", async () => {
  const { post, stored } = await newPlace("limits");
  const user = await makeUser();
  const problemOf = (body: string) => post(user, body).catch((error) => error.fields.body);
  expect(await problemOf("x".repeat(10_001))).toEqual({
    code: "value_too_long",
    params: { max: 10_000 },
  });
  expect(await problemOf(" \n")).toEqual({ code: "value_required" });
  expect(await problemOf("a\0")).toEqual({ code: "value_invalid" });
  await post(user, "😀".repeat(10_000));
  await Promise.allSettled(Array.from({ length: POSTING.max + 5 }, () => post(user, "again")));
  expect(await stored()).toBe(POSTING.max);
  await refused(post(user, "more"), "too_many_comments");

  const tester = await makeUser({ rights: ["use_in_development"] });
  await updateSettings(OPERATOR, { features: { comments: "in_development" } });
  await post(tester, "on trial");
  await refused(post(await makeUser(), "early"), "comments_off");
  await updateSettings(OPERATOR, { features: { comments: "off" } });
  await refused(post(tester, "late"), "comments_off");
  await refused(listCommentsOf(VISITOR, tester.userId), "comments_off");
  await updateSettings(OPERATOR, { features: { comments: "on" } });
});

test("a report waits until a moderator keeps or hides the comment, which the log records", async () => {
  const { post, threads } = await newPlace("moderated");
  const [author, reporter] = [await makeUser(), await makeUser()];
  const moderator = await makeUser({ rights: ["moderate_comments"] });
  const waiting = async () =>
    (await listForModerators(moderator, "reported")).items.map(({ reports }) =>
      reports.map(({ reason }) => reason),
    );
  const id = await post(author, "rude");
  await reportComment(reporter, { id, reason: "insult" });
  expect(await waiting()).toEqual([["insult"]]);
  await moderateComment(moderator, { id, verdict: "keep" });
  await refused(reportComment(reporter, { id, reason: "still" }), "comment_already_reported");
  expect(await waiting()).toEqual([]);
  await editComment(author, { id, body: "ruder" });
  await reportComment(reporter, { id, reason: "worse" });
  expect(await waiting()).toEqual([["worse"]]);

  await post(reporter, "reply", id);
  await moderateComment(moderator, { id, verdict: "hide" });
  await refused(moderateComment(moderator, { id, verdict: "hide" }), "comment_already_moderated");
  await refused(editComment(author, { id, body: "sorry" }), "comment_hidden");
  expect([await waiting(), await threads(reporter)]).toEqual([[], ["(hidden)", ">reply"]]);
  for (const actor of [author, moderator])
    expect(await threads(actor)).toEqual(["ruder", ">reply"]);
  expect((await listCommentsOf(author, author.userId)).total).toBe(0);
  await moderateComment(moderator, { id, verdict: "restore" });
  expect(await threads()).toEqual(["ruder", ">reply"]);
  const { entries } = await readAuditLog(moderator);
  expect(entries.map(({ action }) => action)).toEqual(["restored", "hidden", "kept"]);
});

test("comments on a withdrawn record are neither shown nor counted", async () => {
  const { post } = await newPlace("withdrawn");
  const [author, moderator] = [await makeUser(), await makeUser({ roles: ["user_manager"] })];
  const id = await post(author, "It says Nitra");
  await reportComment(moderator, { id, reason: "" });
  await editRecord(
    OPERATOR,
    { dataset: "withdrawn", id: 1 },
    { metadata: { _status: "suspended" } },
  );
  expect((await listCommentsOf(VISITOR, author.userId)).total).toBe(0);
  expect((await listCommentsOf(OPERATOR, author.userId)).total).toBe(1);
  expect((await listForModerators(moderator, "reported")).total).toBe(0);
  expect((await listOwnComments(author)).items).toEqual([{ id }]);
  await refused(editComment(author, { id, body: "x" }), "comment_not_found");
  await deleteComment(author, { id });
  expect((await listOwnComments(author)).total).toBe(0);
});

test("closing an account, destroying a record and destroying a dataset leave nothing behind", async () => {
  const { place, post, threads, stored } = await newPlace("gone");
  const password = "a password for tests";
  const [leaver, other] = [await makeUser({ password }), await makeUser()];
  const left = async () => [
    await stored(),
    await db().$count(commentReports, eq(commentReports.reason, "gone")),
    await db().$count(favourites, eq(favourites.datasetId, place.dataset)),
  ];
  await post(leaver, "own reply", await post(leaver, "alone"));
  const id = await post(other, "answer", await post(leaver, "question"));
  const second = await postComment(other, { ...place, record: 2, body: "elsewhere" });
  await postComment(other, { ...place, record: 2, body: "reply", parent: second.id });
  for (const user of [leaver, other]) {
    for (const each of [id, second.id]) await reportComment(user, { id: each, reason: "gone" });
    for (const record of [1, 2]) await saveFavourite(user, { ...place, record, note: "" });
  }
  await closeAccount(leaver, { presentPassword: password });
  expect([await threads(), await left()]).toEqual([
    ["(deleted)", ">answer"],
    [4, 2, 2],
  ]);
  await refused(post(leaver, "from a request still under way"), "sign_in_required");
  await destroyRecord(OPERATOR, { dataset: "gone", id: 1 });
  expect(await left()).toEqual([2, 1, 1]);
  await destroyDataset(OPERATOR, "gone");
  expect(await left()).toEqual([0, 0, 0]);
});
