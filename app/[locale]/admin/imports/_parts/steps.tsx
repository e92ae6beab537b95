import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";

const STEPS = ["file", "mapping", "compare", "run"] as const;

/**
 * The wizard's step indicator. Only an import by key is compared, so that step is listed only while
 * it is the current one.
 */
export function Steps({ current }: { current: (typeof STEPS)[number] }): ReactNode {
  const t = useTranslations("import.steps");
  const steps = STEPS.filter((step) => step !== "compare" || step === current);
  const reached = steps.indexOf(current);
  return (
    <ol aria-label={t("label")} className="mb-6 flex max-w-2xl items-center gap-2 text-sm sm:gap-3">
      {steps.map((step, at) => (
        <li
          key={step}
          aria-current={at === reached ? "step" : undefined}
          className={classes(
            "flex items-center gap-2 not-last:flex-auto not-last:after:h-px not-last:after:flex-1 not-last:after:bg-line-strong/50 sm:after:ml-1",
            at === reached ? "font-semibold" : "text-muted",
          )}
        >
          <span
            className={classes(
              "flex size-7 shrink-0 items-center justify-center rounded-full text-xs font-semibold",
              at === reached && "bg-accent text-on-accent",
              at < reached && "bg-accent-soft text-accent",
              at > reached && "border border-line-strong/60",
            )}
          >
            {at < reached ? <Check className="size-4" /> : at + 1}
          </span>
          <span className={at !== reached ? "max-sm:sr-only" : undefined}>{t(step)}</span>
        </li>
      ))}
    </ol>
  );
}
