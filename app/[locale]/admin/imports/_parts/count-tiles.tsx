import { useFormatter } from "next-intl";
import type { ReactNode } from "react";

/** Counts with their labels, in large figures. */
export function CountTiles({ figures }: { figures: [label: string, count: number][] }): ReactNode {
  const format = useFormatter();
  return (
    <dl className="my-5 grid grid-cols-2 gap-4 sm:flex sm:flex-wrap sm:gap-x-6">
      {figures.map(([label, count]) => (
        <div key={label} className="flex flex-col-reverse justify-end border-l-2 pl-3 sm:min-w-20">
          <dt className="text-sm text-muted">{label}</dt>
          <dd className="text-lg font-semibold tabular-nums sm:text-2xl">{format.number(count)}</dd>
        </div>
      ))}
    </dl>
  );
}
