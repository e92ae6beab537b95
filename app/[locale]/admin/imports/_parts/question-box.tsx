import { CircleHelp } from "lucide-react";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { Checkbox } from "@/app/_ui/inputs/input";
import type { Question } from "./question";

export function QuestionBox({
  question: { setting, text, place, answers },
  answer,
  onAnswer,
}: {
  question: Question;
  answer: string | undefined;
  onAnswer: (value: string) => void;
}): ReactNode {
  return (
    <div
      className={classes(
        "flex gap-3 rounded-lg border px-4 py-3 text-sm/6",
        answer ? "bg-surface" : "border-warning/30 bg-warning-soft",
      )}
    >
      <CircleHelp className="mt-0.75 size-4.5 shrink-0 text-warning" />
      <fieldset className="min-w-0">
        <legend className="font-semibold">{text}</legend>
        <p className="mb-2 text-muted">{place}</p>
        <div className="flex flex-wrap gap-x-8 gap-y-1.5">
          {answers.map(({ value, label }) => (
            <Checkbox
              key={value}
              type="radio"
              name={setting}
              label={label}
              checked={answer === value}
              onChange={() => onAnswer(value)}
            />
          ))}
        </div>
      </fieldset>
    </div>
  );
}
