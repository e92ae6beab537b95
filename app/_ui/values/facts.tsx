import type { ReactNode } from "react";

/** A list of `Fact`s: labels beside their values, or above them where there is little room. */
export function Facts({ children }: { children: ReactNode }): ReactNode {
  return <dl className="@container divide-y">{children}</dl>;
}

export function Fact({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-1 gap-x-6 gap-y-0.5 py-2.5 first:pt-0 last:pb-0 @lg:grid-cols-[14rem_minmax(0,1fr)]">
      <dt className="text-sm/6 text-muted">{label}</dt>
      <dd className="text-[0.9375rem]/6">{children}</dd>
    </div>
  );
}
