import { Refusal } from "@/lib/errors/refusal";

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

/** Who asks. Built anew for each request, so that a withdrawn right is gone at once. */
export interface Actor {
  readonly userId: number | null;
  readonly superUser: boolean;
  readonly rights: readonly Right[];
}

export const VISITOR: Actor = { userId: null, superUser: false, rights: [] };

/** Whoever runs a `datacamp` command. They hold the database's password anyway. */
export const OPERATOR: Actor = { userId: null, superUser: true, rights: [] };

export function can(actor: Actor, right: Right): boolean {
  return actor.superUser || actor.rights.includes(right);
}

export function canAny(actor: Actor, rights: readonly Right[]): boolean {
  return rights.some((right) => can(actor, right));
}

function refuse(actor: Actor, refusal: Refusal): never {
  throw actor.userId === null ? new Refusal("unauthenticated", "sign_in_required") : refusal;
}

export function requireRight(actor: Actor, right: Right): void {
  if (!can(actor, right)) refuse(actor, new Refusal("forbidden", "right_required", { right }));
}

export function requireSuperUser(actor: Actor): void {
  if (!actor.superUser) refuse(actor, new Refusal("forbidden", "super_user_required"));
}
