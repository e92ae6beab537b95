import { RIGHTS, type Right } from "@/lib/model/access/actor";

/** The markers that a right entitles its holder to. Every other right shows none. */
const ENTITLED: Partial<Record<Right, string[]>> = {
  view_hidden_datasets: [
    "qzhiddendataset",
    "qzhiddendatasetcomment",
    "qzhiddenidentifier",
    "qzhiddenrow",
    "qzhiddentitle",
  ],
  view_hidden_fields: ["qzhiddenfield", "qzhiddenfieldtitle", "qzhiddenvalue"],
  view_hidden_records: [
    "qzhiddendeleted",
    "qzhiddennew",
    "qzhiddenold",
    "qzhiddenrecordcomment",
    "qzhiddensuspended",
  ],
  moderate_comments: ["qzhiddenbymoderator"],
  edit_site: ["qzhiddenformertext"],
};

export interface Holder {
  name: string;
  rights: readonly Right[];
  mayBeShown: string[];
}

function holder(name: string, rights: readonly Right[]): Holder {
  return { name, rights, mayBeShown: rights.flatMap((right) => ENTITLED[right] ?? []).sort() };
}

/** One for each right, so a new right is tried without being listed. */
export const SINGLE_RIGHTS: Holder[] = RIGHTS.map((right) => holder(right, [right]));

/** Gets as far as anybody can without seeing what is hidden, also where a step needs two rights. */
export const BLIND_STAFF: Holder = holder(
  "every right but those to view",
  RIGHTS.filter((right) => !right.startsWith("view_")),
);

/** For steps that need sight of something, such as restoring a version. Each sees more than the last. */
export const REVIEWERS: Holder[] = [
  holder("every right but those to view datasets and fields", [
    ...BLIND_STAFF.rights,
    "view_hidden_records",
  ]),
  holder(
    "every right but that to view datasets",
    RIGHTS.filter((right) => right !== "view_hidden_datasets"),
  ),
];
