import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { type Axis, axisOver } from "@/lib/charts/axis";
import { writeBriefly } from "@/lib/charts/labels";
import { fieldType } from "@/lib/model/field-types";
import type { Chart } from "./chart";
import { MarkLink } from "./mark-link";
import type { Marks } from "./marks";
import { type Slot, slotsOf } from "./slots";

/**
 * With more columns than this, their links leave the tab order: they are too narrow to tap and too
 * many to tab through. The table below has the same links.
 */
const MAX_TABBABLE_COLUMNS = 8;
/** The most slots for which bars still show their figures, and a line still shows its points. */
const MAX_SLOTS_WITH = { figures: 16, points: 40 };

function Line({ slots, axis }: { slots: Slot[]; axis: Axis }): ReactNode {
  const path = slots.map(({ size }, at) => {
    if (size === null) return "";
    const isJoined = typeof slots[at - 1]?.size === "number";
    return `${isJoined ? "L" : "M"}${at + 0.5} ${(100 - axis.place(size)).toFixed(2)}`;
  });
  return (
    <svg
      viewBox={`0 0 ${slots.length} 100`}
      preserveAspectRatio="none"
      aria-hidden="true"
      className="plot-line"
    >
      <path d={path.join("")} />
    </svg>
  );
}

/** A column chart or a line chart, over time or over ordered numbers. */
export function Plot({
  chart,
  marks,
  label,
}: {
  chart: Chart;
  marks: Marks;
  label: string;
}): ReactNode {
  const t = useTranslations("chart");
  const locale = useLocale();
  const { kind, field } = chart.aggregation.measure;
  const slots = slotsOf(chart, marks.groups, locale);
  const axis = axisOver(
    slots.flatMap(({ size }) => size ?? []),
    kind !== "average" && !(field && fieldType(field.type).hasFraction),
  );
  const isLine = chart.shape === "line";
  const zero = axis.place(0);

  function drawn(size: number, at: number): ReactNode {
    const place = axis.place(size);
    if (isLine) {
      const isAlone = [at - 1, at + 1].every((beside) => typeof slots[beside]?.size !== "number");
      const isShown = isAlone || slots.length <= MAX_SLOTS_WITH.points;
      return (
        <span className={classes("point", !isShown && "quiet")} style={{ bottom: `${place}%` }} />
      );
    }
    const style = {
      bottom: `${Math.min(zero, place)}%`,
      height: `${Math.abs(place - zero).toFixed(3)}%`,
    };
    return <span className={classes("column", size < 0 && "negative")} style={style} />;
  }

  function contents({ mark, size }: Slot, at: number): ReactNode {
    if (!mark) return null;
    const top = { bottom: `${Math.max(zero, axis.place(size ?? 0))}%` };
    return (
      <MarkLink
        mark={mark}
        className="slot-link"
        tabIndex={slots.length > MAX_TABBABLE_COLUMNS ? -1 : undefined}
      >
        {size !== null && drawn(size, at)}
        {size !== null && !isLine && slots.length <= MAX_SLOTS_WITH.figures && (
          <span aria-hidden="true" className="slot-figure" style={top}>
            {writeBriefly(size, field, locale)}
          </span>
        )}
        <span className={classes("tip", at >= slots.length / 2 && "leftward")}>
          {mark.label}: <b>{mark.text}</b>
          {field && <span> {t("records", { count: mark.count })}</span>}
        </span>
      </MarkLink>
    );
  }

  return (
    <>
      <div className="plot">
        <div aria-hidden="true" className="plot-ticks">
          {axis.ticks.toReversed().map((tick) => (
            <span key={tick}>{writeBriefly(tick, field, locale)}</span>
          ))}
        </div>
        <div className="plot-area">
          {axis.ticks.map((tick) => (
            <span
              key={tick}
              className={classes("rule", tick === 0 && "zero")}
              style={{ bottom: `${axis.place(tick)}%` }}
            />
          ))}
          {isLine && <Line slots={slots} axis={axis} />}
          <ol aria-label={label}>
            {slots.map((slot, at) => (
              <li
                key={at}
                aria-hidden={!slot.mark || undefined}
                className={classes(slot.isCut && "cut") || undefined}
              >
                {contents(slot, at)}
                {slot.wide && (
                  <span aria-hidden="true" className="slot-label max-md:hidden">
                    {slot.wide}
                  </span>
                )}
                {slot.narrow && (
                  <span aria-hidden="true" className="slot-label md:hidden">
                    {slot.narrow}
                  </span>
                )}
              </li>
            ))}
          </ol>
        </div>
      </div>
      {slots.some(({ isCut }) => isCut) && <p className="mt-2 text-sm text-muted">{t("cut")}</p>}
      {marks.others.map((mark) => (
        <p key={mark.value} className="mt-2 text-sm">
          <MarkLink mark={mark} className={mark.href && "link"}>
            {mark.label}: {mark.text}
          </MarkLink>
        </p>
      ))}
    </>
  );
}
