import { validate } from "@/lib/base/errors/validate";
import { findView } from "@/lib/dictionary/reading/views";
import { type Choices, choicesSchema } from "@/lib/import/choices";
import { followFields } from "@/lib/import/mapping/follow-fields";
import type { Actor } from "@/lib/model/access/actor";

/**
 * Updates a draft's choices to the fields' current identifiers, because fields can be renamed while
 * its page is open.
 */
export async function currentChoices(actor: Actor, given: unknown): Promise<Choices> {
  const choices = validate(choicesSchema, given);
  const view = "datasetId" in choices.target && (await findView(actor, choices.target.datasetId));
  return view ? followFields(choices, view.fields) : { ...choices, chosenAmong: undefined };
}
