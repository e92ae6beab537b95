import type { ComponentProps, ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import type { Mark } from "./marks";

/** Opens the mark's records, where an address can name them. */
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
