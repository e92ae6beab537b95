import type { ReactNode } from "react";

/** A page that could not be shown, with the ways on as its children. */
export function ErrorScreen({
  status,
  title,
  text,
  children,
}: {
  status: number;
  title: string;
  text: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="mx-auto max-w-xl py-12 sm:py-24">
      <p className="eyebrow">{status}</p>
      <h1 className="mt-2 text-3xl font-semibold tracking-tight sm:text-4xl">{title}</h1>
      <p className="mt-4 text-lg text-muted">{text}</p>
      <div className="mt-8 flex flex-wrap gap-2">{children}</div>
    </div>
  );
}
