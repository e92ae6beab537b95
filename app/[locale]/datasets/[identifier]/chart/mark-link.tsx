import type { ComponentProps, ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import type { Mark } from "./marks";

/** Links to a mark's records if a query can select them, and is plain text otherwise. */
export function MarkLink({
  mark,
  tabIndex,
  ...props
}: { mark: Mark } & Pick<ComponentProps<"a">, "className" | "children" | "tabIndex">): ReactNode {
  return mark.href ? (
    <Link href={mark.href} rel="nofollow" tabIndex={tabIndex} {...props} />
  ) : (
    <span {...props} />
  );
}
