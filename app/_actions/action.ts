// The wrapper around every server action. It validates the input, finds the actor, makes creates
// idempotent, merges concurrent edits, and turns errors into results that a form can show.

import { headers } from "next/headers";
import { redirect, unstable_rethrow } from "next/navigation";
import { createTranslator } from "use-intl/core";
import type { z } from "zod";
import { currentActor } from "@/app/_auth/actor";
import { withLanguage } from "@/app/_i18n/paths";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { MESSAGES, type Messages } from "@/lib/base/i18n/messages";
import { FIRST_LOCALE, isLocale, type Locale } from "@/lib/base/i18n/texts";
import { writeOptimistically } from "@/lib/base/optimistic-write";
import { type Actor, canEverywhere } from "@/lib/model/access/actor";
import { once } from "@/lib/receipts/once";
import { failure } from "./failure";
import { setFlashNotice } from "./notice";
import { POSTED, postedSubmission, postedValues, withoutPasswords } from "./posted";
import type { Action, ActionResult, Submission } from "./result";
import { isTree } from "./same-values";
import { readSaved, valuesToSave } from "./save-changes";

export type Translator = ReturnType<typeof createTranslator<Messages>>;

/** A server action that takes what this schema accepts. */
export type ActionOf<Schema extends z.ZodType, Data = undefined> = Action<z.input<Schema>, Data>;

export interface ActionContext {
  actor: Actor;
  locale: Locale;
  /** Takes full message keys: `t("account.profile.saved")`. */
  t: Translator;
  /** The client's network address, for rate limits. */
  address: string;
}

export type Outcome<Data> = {
  /**
   * A confirmation to show at the top of the page. Setting it also re-renders the page, so give one
   * after every write.
   */
  notice?: string;
  /** A path without its language: `/admin/users`. */
  redirectTo?: string;
  /** The language of the page to redirect to. It defaults to the caller's. */
  locale?: Locale;
} & (undefined extends Data ? { data?: Data } : { data: Data });

type Handler<Input, Data> = (
  input: Input,
  /** In an edit, `stored` holds the values that `read` returned. */
  context: ActionContext & { stored?: Partial<Input> },
) => Promise<Outcome<Data>>;

type Perform<Input, Data> = (
  input: Input,
  context: ActionContext,
  submission: Submission,
) => Promise<{ outcome: Outcome<Data>; stored?: object }>;

/** Reads the form's editable values as they are stored now. It must check the right to edit them. */
type Read<Input, Stored> = (input: Input, context: ActionContext) => Promise<Stored>;

interface CreateOptions<Input> {
  /**
   * Runs instead of the handler when the same create is sent again. It may throw a refusal, so that
   * the first result is not returned.
   */
  onRepeat?: (input: Input, context: ActionContext) => Promise<unknown>;
}

/**
 * Makes a server action that validates its input, finds the actor, and reports a refusal in the
 * caller's language.
 */
function toServerAction<Schema extends z.ZodType, Data>(
  schema: Schema,
  perform: Perform<z.input<Schema>, Data>,
): ActionOf<Schema, Data> {
  async function answer(
    input: unknown,
    language: unknown,
    submission: Submission,
  ): Promise<ActionResult<Data>> {
    const locale = isLocale(language) ? language : FIRST_LOCALE;
    let actor: Actor | undefined;
    try {
      validate(schema, input);
      actor = await currentActor();
      const address = (await headers()).get("x-datacamp-address") ?? "";
      const t = createTranslator({ locale, messages: MESSAGES[locale] });
      const { outcome, stored } = await perform(
        input as z.input<Schema>,
        { actor, locale, t, address },
        submission,
      );
      if (outcome.notice) await setFlashNotice(outcome.notice);
      if (outcome.redirectTo) redirect(withLanguage(outcome.locale ?? locale, outcome.redirectTo));
      return { ok: true, data: outcome.data as Data, stored };
    } catch (error) {
      unstable_rethrow(error);
      return failure(error, locale, actor);
    }
  }

  // Without JavaScript, React calls an action with its last result and the posted form.
  return async (input: unknown, second: Locale | FormData, third?: Submission) => {
    if (!(second instanceof FormData)) return answer(input, second, third ?? {});
    const [values, submission] = [postedValues(second), postedSubmission(second)];
    const result = await answer(values, second.get(POSTED.locale), submission);
    // `stored` is left out: without JavaScript the page is rendered again and reads the values
    // itself.
    if (result.ok) return { ok: true, data: result.data };
    // If the subject is gone, the next page may not have the form that would show the error, so the
    // error is also sent as a flash notice.
    if (result.kind === "not_found") await setFlashNotice(result.message, { refused: true });
    const shown = withoutPasswords(isTree(submission.shown) ? submission.shown : {});
    return { ...result, values: withoutPasswords(values), submission: { ...submission, shown } };
  };
}

function performCreate<Input, Data>(
  run: Handler<Input, Data>,
  { onRepeat }: CreateOptions<Input> = {},
): Perform<Input, Data> {
  return async (input, context, { key }) => {
    if (!key) return { outcome: await run(input, context) };
    const { actor } = context;
    // The input is part of the idempotency key, because Back restores a form with its old key, and
    // different text sent from that form must count as a new create.
    const { answer, repeated } = await once(
      actor,
      `form:${JSON.stringify([key, input])}`,
      async () => ({
        outcome: await run(input, context),
        rights: actor.rights,
        superUser: actor.superUser,
      }),
    );
    if (repeated) {
      const keepsRights = answer.superUser
        ? actor.superUser
        : answer.rights.every((right) => canEverywhere(actor, right));
      if (!keepsRights) throw new Refusal("conflict", "request_already_done");
      await onRepeat?.(input, context);
    }
    return { outcome: answer.outcome };
  };
}

function performEdit<Input extends object, Data>(
  read: Read<Input, Partial<Input> | undefined>,
  run: Handler<Input, Data>,
  options?: CreateOptions<Input>,
): Perform<Input, Data> {
  return async (sent, context, submission) => {
    const readStored = () => read(sent, context);
    const stored = await readStored();
    if (!stored) return performCreate<Input, Data>(run, options)(sent, context, submission);
    const outcome = await writeOptimistically(stored, readStored, (current) =>
      run(valuesToSave(submission.shown, sent, current), { ...context, stored: current }),
    );
    return { outcome, stored: outcome.redirectTo ? undefined : await readSaved(readStored) };
  };
}

type FormSchema = z.ZodType<unknown, object>;

/**
 * Makes a server action of one of four kinds. `run` gets the input unparsed, because lib parses it
 * and checks the rights. See "Forms" in docs/contributing.md.
 */
export const action = {
  /** Changes something stored. `run` gets the stored values with the user's changes on top. */
  edits<Schema extends FormSchema, Data = undefined>(
    schema: Schema,
    read: Read<z.input<Schema>, Partial<z.input<Schema>>>,
    run: Handler<z.input<Schema>, Data>,
  ): ActionOf<Schema, Data> {
    return toServerAction(schema, performEdit(read, run));
  },

  /** Stores something new. A repeated submission stores nothing and gets the first result. */
  creates<Schema extends z.ZodType, Data = undefined>(
    schema: Schema,
    run: Handler<z.input<Schema>, Data>,
    options?: CreateOptions<z.input<Schema>>,
  ): ActionOf<Schema, Data> {
    return toServerAction(schema, performCreate(run, options));
  },

  /** For a form that can both edit and create. It creates when `read` returns undefined. */
  editsOrCreates<Schema extends FormSchema, Data = undefined>(
    schema: Schema,
    read: Read<z.input<Schema>, Partial<z.input<Schema>> | undefined>,
    run: Handler<z.input<Schema>, Data>,
    options?: CreateOptions<z.input<Schema>>,
  ): ActionOf<Schema, Data> {
    return toServerAction(schema, performEdit(read, run, options));
  },

  /** For a step that carries no editable values and is safe to repeat: remove, publish, preview. */
  command<Schema extends z.ZodType, Data = undefined>(
    schema: Schema,
    run: Handler<z.input<Schema>, Data>,
  ): ActionOf<Schema, Data> {
    return toServerAction(schema, async (input, context) => ({
      outcome: await run(input, context),
    }));
  },
};
