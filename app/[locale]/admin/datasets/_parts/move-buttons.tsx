import { ArrowDown, ArrowUp } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Action } from "@/app/_actions/result";
import { ActionButton } from "@/app/_ui/form/action-button";

/** Moves an item of a list one place up or down. `place` counts from 1. */
export function MoveButtons<Item extends object>({
  action,
  item,
  title,
  place,
  count,
}: {
  action: Action<Item & { place: number }>;
  item: Item;
  title: string;
  place: number;
  count: number;
}): ReactNode {
  const t = useTranslations("dictionary.order");
  const moves = [
    { to: place - 1, label: t("up", { title }), Icon: ArrowUp },
    { to: place + 1, label: t("down", { title }), Icon: ArrowDown },
  ];
  return moves.map(({ to, label, Icon }) => (
    <ActionButton
      key={label}
      action={action}
      input={{ ...item, place: to }}
      aria-label={label}
      disabled={to < 1 || to > count}
      variant="quiet"
      size="small"
      className="disabled:text-line-strong [&>svg+svg]:hidden"
    >
      <Icon />
    </ActionButton>
  ));
}
