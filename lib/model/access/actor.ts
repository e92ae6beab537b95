import { Refusal } from "@/lib/base/errors/refusal";
import type { DatasetView } from "./view";

export const RIGHTS = [
  "edit_record",
  "create_record",
  "edit_record_metadata",
  "edit_locked_record",
  "import_from_file",
  "edit_dataset_description",
  "create_dataset",
  "destroy_dataset",
  "manage_users",
  "block_users",
  "grant_rights",
  "view_hidden_datasets",
  "view_hidden_fields",
  "view_hidden_records",
  "search_in_hidden_fields",
  "search_in_hidden_records",
  "moderate_comments",
  "edit_site",
  "use_in_development",
] as const;
export type Right = (typeof RIGHTS)[number];

/** The rights that are about one dataset, and so are checked on a view of it. */
export const DATASET_RIGHTS = [
  "edit_record",
  "create_record",
  "edit_record_metadata",
  "edit_locked_record",
  "import_from_file",
  "edit_dataset_description",
  "destroy_dataset",
  "view_hidden_datasets",
  "view_hidden_fields",
  "view_hidden_records",
  "search_in_hidden_fields",
  "search_in_hidden_records",
] as const satisfies readonly Right[];
export type DatasetRight = (typeof DATASET_RIGHTS)[number];

/** The rights that are about the portal, and so are checked on the actor. */
export type SiteRight = Exclude<Right, DatasetRight>;

/** Who makes a request. Built anew for each request, so that a withdrawn right is gone at once. */
export interface Actor {
  readonly userId: number | null;
  readonly superUser: boolean;
  readonly rights: readonly Right[];
}

export const VISITOR: Actor = { userId: null, superUser: false, rights: [] };

/** Whoever runs a `datacamp` command. They hold the database's password anyway. */
export const OPERATOR: Actor = { userId: null, superUser: true, rights: [] };

/** For what spans datasets or belongs to none: the audit log, categories, comparing two users. */
export function canEverywhere(actor: Actor, right: Right): boolean {
  return actor.superUser || actor.rights.includes(right);
}

/**
 * Whether the actor has one of these rights on any dataset at all. That opens a menu or a list, and
 * never stands in for the check on the dataset itself.
 */
export function canSomewhere(actor: Actor, ...rights: readonly Right[]): boolean {
  return rights.some((right) => canEverywhere(actor, right));
}

function holds(subject: Actor | DatasetView, right: Right): boolean {
  if ("granted" in subject) return subject.granted.some((granted) => granted === right);
  return canEverywhere(subject, right);
}

export function can(actor: Actor, right: SiteRight): boolean;
export function can(view: DatasetView, right: DatasetRight): boolean;
export function can(subject: Actor | DatasetView, right: Right): boolean {
  return holds(subject, right);
}

function refuse(actor: Actor, refusal: Refusal): never {
  throw actor.userId === null ? new Refusal("unauthenticated", "sign_in_required") : refusal;
}

function refuseRight(actor: Actor, right: Right): never {
  refuse(actor, new Refusal("forbidden", "right_required", { right }));
}

export function requireRight(actor: Actor, right: SiteRight): void;
export function requireRight(view: DatasetView, right: DatasetRight): void;
export function requireRight(subject: Actor | DatasetView, right: Right): void {
  if (!holds(subject, right)) refuseRight("granted" in subject ? subject.actor : subject, right);
}

export function requireEverywhere(actor: Actor, right: Right): void {
  if (!canEverywhere(actor, right)) refuseRight(actor, right);
}

/** Refuses before any dataset is looked up, so that a missing right is told before a missing dataset. */
export function requireSomewhere(actor: Actor, right: Right): void {
  if (!canSomewhere(actor, right)) refuseRight(actor, right);
}

export function requireSuperUser(actor: Actor): void {
  if (!actor.superUser) refuse(actor, new Refusal("forbidden", "super_user_required"));
}
