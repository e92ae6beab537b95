"use client";

import type { ReactNode } from "react";
import { usePath } from "@/app/_i18n/use-path";
import { Tabs } from "@/app/_ui/navigation/tabs";
import type { SiteLink } from "@/lib/site/texts";

export function AccountTabs({ label, items }: { label: string; items: SiteLink[] }): ReactNode {
  const path = usePath();
  return (
    <Tabs label={label} tabs={items.map((item) => ({ ...item, current: item.href === path }))} />
  );
}
