import type { ReactNode } from "react";
import { classes } from "@/app/_ui/classes";
import { MarkLink } from "./mark-link";
import type { Mark, Marks } from "./marks";

/** A horizontal bar chart. Each bar has its label and its figure, so it needs no axis. */
export function Bars({
  marks: { groups, others },
  label,
}: {
  marks: Marks;
  label: string;
}): ReactNode {
  // The bar for the remaining groups is left out of the scale, because it can dwarf every listed
  // group.
  const scaled = [...groups, ...others.filter(({ value }) => value !== "rest")];
  const sizes = scaled.map(({ size }) => size ?? 0);
  const [least, greatest] = [Math.min(0, ...sizes), Math.max(0, ...sizes)];
  const place = (size: number) =>
    (100 * (Math.min(greatest, Math.max(least, size)) - least)) / (greatest - least || 1);

  function row(mark: Mark, isOther: boolean): ReactNode {
    const size = mark.size ?? 0;
    const [from, to] = [place(Math.min(0, size)), place(Math.max(0, size))];
    const isCut = size > greatest || size < least;
    return (
      <li key={`${isOther} ${mark.value}`} className={classes(isOther && "other")}>
        <MarkLink mark={mark} className="bar-row">
          <span className="bar-label" title={mark.label}>
            {mark.label}
          </span>{" "}
          <span className="bar-track">
            {least < 0 && <span className="bar-zero" style={{ left: `${place(0)}%` }} />}
            {size !== 0 && (
              <span
                className={classes("bar", size < 0 && "negative", isCut && "cut")}
                style={{ left: `${from.toFixed(2)}%`, width: `${(to - from).toFixed(2)}%` }}
              />
            )}
          </span>
          <span className="bar-figure">{mark.text}</span>
        </MarkLink>
      </li>
    );
  }

  return (
    <ul aria-label={label} className="bars">
      {groups.map((mark) => row(mark, false))}
      {others.map((mark) => row(mark, true))}
    </ul>
  );
}
