"use client";

// Holds the choices of the mapping step, and fetches a new preview after each change. Only the
// answer to the latest request is used.

import { useRef, useState } from "react";
import type { Failure } from "@/app/_actions/result";
import { useAction } from "@/app/_ui/form/use-action";
import type { Choices } from "@/lib/import/choices";
import type { Question } from "../../_parts/question";
import { previewImportAction } from "../actions";
import type { DisplayPreview } from "./display-preview";

export interface LivePreview {
  /** The latest choices, which the preview may not reflect yet. */
  choices: Choices;
  preview: DisplayPreview;
  /** Answered questions stay in the list, so that an answer can be changed in place. */
  questions: Question[];
  pending: boolean;
  failure: Failure | undefined;
  change: (changes: Partial<Choices>, byHeaders?: boolean) => void;
}

/**
 * Editing a new field's title changes its identifier, which the key may name. Returns the key with
 * the new identifiers, found by column, or undefined if it needs no change.
 */
function renamedKey(before: DisplayPreview, after: DisplayPreview): string[] | undefined {
  const columnOf = ({ keyed }: DisplayPreview, name: string) =>
    keyed?.candidates.find(({ identifier }) => identifier === name)?.column;
  const { key } = after.choices;
  const renamed = key?.map((name) => {
    const formerColumn = columnOf(before, name);
    const stillExists = after.fields.some(({ identifier }) => identifier === name);
    if (formerColumn === undefined || stillExists || columnOf(after, name) !== undefined)
      return name;
    return (
      after.keyed?.candidates.find(({ column }) => column === formerColumn)?.identifier ?? name
    );
  });
  return String(renamed) === String(key) ? undefined : renamed;
}

export function usePreview(id: number, first: DisplayPreview): LivePreview {
  const [preview, setPreview] = useState(first);
  const [choices, setChoices] = useState(first.choices);
  const [questions, setQuestions] = useState(first.questions);
  const latest = useRef(0);

  const ask: typeof previewImportAction = async (input, locale) => {
    const requestNumber = ++latest.current;
    const result = await previewImportAction(input, locale);
    if (!result.ok || requestNumber !== latest.current) return result;
    const next = result.data;
    const key = renamedKey(preview, next);
    if (key) return ask({ ...input, choices: { ...next.choices, key } }, locale);
    setPreview(next);
    setChoices(next.choices);
    setQuestions((asked) => {
      const answered = asked.filter(({ setting }) => next.choices.settings[setting]);
      const all = new Map([...answered, ...next.questions].map((it) => [it.setting, it]));
      return [...all.values()].sort((a, b) => a.setting.localeCompare(b.setting));
    });
    return result;
  };
  const { run, pending, failure } = useAction(ask);

  function change(changes: Partial<Choices>, byHeaders?: boolean): void {
    const changed = { ...choices, ...changes };
    setChoices(changed);
    run({ id, choices: changed, byHeaders });
  }
  return { choices, preview, questions, pending, failure, change };
}
