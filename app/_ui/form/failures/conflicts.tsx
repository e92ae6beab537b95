"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { POSTED } from "@/app/_actions/posted";
import type { Conflict } from "@/app/_actions/result";
import { Button } from "../../button";
import { controlId } from "../context";
import { choiceLabelOf, focusControl, labelOf } from "./controls";

function TheirValue({
  formId,
  name,
  value,
}: {
  formId: string;
  name: string;
  value: string;
}): ReactNode {
  const t = useTranslations("frame.ui");
  const [words, setWords] = useState<{ id?: string; label?: string; value?: string }>({});
  useEffect(() => {
    const usual = controlId(formId, name);
    // A custom control may have a different id, so it is also looked up by name.
    const id = (document.getElementById(usual) ?? document.getElementsByName(name)[0])?.id || usual;
    setWords({ id, label: labelOf(id), value: choiceLabelOf(id, value) });
  }, [formId, name, value]);
  const id = words.id ?? controlId(formId, name);
  const text = words.value ?? value;
  return (
    <li>
      <a
        href={`#${id}`}
        onClick={(event) => focusControl(event, id)}
        className="text-danger underline underline-offset-3"
      >
        {words.label
          ? `${words.label} – ${t("form.theirValue").toLowerCase()}`
          : t("form.theirValue")}
      </a>
      <p className="whitespace-pre-wrap wrap-anywhere">{text || <i>{t("empty")}</i>}</p>
    </li>
  );
}

/**
 * Lists the values that somebody else saved in the meantime, with the buttons to save the user's
 * values or keep theirs. Both buttons submit the form.
 */
export function Conflicts({
  formId,
  conflicts,
}: {
  formId: string;
  conflicts: Conflict[];
}): ReactNode {
  const t = useTranslations("frame.ui.form");
  const startingFrom = (side: "theirs" | "yours") => ({
    type: "submit" as const,
    name: POSTED.settle,
    value: JSON.stringify(Object.fromEntries(conflicts.map((each) => [each.path, each[side]]))),
  });
  return (
    <>
      <ul className="mt-1 space-y-2">
        {conflicts.map(({ path, theirs }) => (
          <TheirValue key={path} formId={formId} name={path} value={theirs} />
        ))}
      </ul>
      {/* Enter in a text box presses a form's first button, which must not resolve the
          conflicts. */}
      <button type="submit" hidden />
      <div className="mt-3 flex flex-wrap gap-2">
        <Button {...startingFrom("theirs")}>{t("saveMine")}</Button>
        <Button {...startingFrom("yours")}>{t("keepTheirs")}</Button>
      </div>
    </>
  );
}
