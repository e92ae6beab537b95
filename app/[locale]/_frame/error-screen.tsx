import type { ReactNode } from "react";

/** The content of a 403, 404 or 500 page. The children are links or buttons for what to do next. */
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
