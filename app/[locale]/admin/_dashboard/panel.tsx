import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { Link } from "@/app/_ui/link";

/** How many of the latest things a panel lists. */
export const RECENT = 6;

interface PanelItem {
  key: number;
  href: string;
  label: string;
  detail?: ReactNode;
  /** A badge at the right of the item. */
  mark?: ReactNode;
}

/** One of the dashboard's lists of links. */
export function Panel({
  title,
  empty,
  items,
}: {
  title: string;
  empty: string;
  items: PanelItem[];
}): ReactNode {
  return (
    <Card title={title}>
      {items.length === 0 ? (
        <p className="text-sm/6 text-muted">{empty}</p>
      ) : (
        <ul className="-my-2 divide-y text-sm/6">
          {items.map(({ key, href, label, detail, mark }) => (
            <li key={key} className="py-2">
              <div className="flex items-baseline justify-between gap-4">
                <Link href={href} className="link-quiet min-w-0 font-medium">
                  {label}
                </Link>
                {mark}
              </div>
              {detail && <p className="text-muted">{detail}</p>}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
