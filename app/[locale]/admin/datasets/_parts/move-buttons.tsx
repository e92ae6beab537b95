import { ArrowDown, ArrowUp } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Action } from "@/app/_actions/result";
import { ActionButton } from "@/app/_ui/form/action-button";
import type { Beside } from "./move-beside";

/** Moves an item of a list one place up or down. */
export function MoveButtons<Item extends object>({
  action,
  item,
  title,
  at,
  list,
}: {
  action: Action<Item & Beside>;
  item: Item;
  title: string;
  /** The item's index in the list. */
  at: number;
  list: readonly { id: number }[];
}): ReactNode {
  const t = useTranslations("dictionary.order");
  const moves = [
    { side: "before", other: list[at - 1], label: t("up", { title }), Icon: ArrowUp },
    { side: "after", other: list[at + 1], label: t("down", { title }), Icon: ArrowDown },
  ] as const;
  return moves.map(({ side, other, label, Icon }) => (
    <ActionButton
      key={label}
      action={action}
      input={{ ...item, side, neighbour: other?.id ?? 0 }}
      aria-label={label}
      disabled={!other}
      variant="quiet"
      size="small"
      className="disabled:text-line-strong [&>svg+svg]:hidden"
    >
      <Icon />
    </ActionButton>
  ));
}
