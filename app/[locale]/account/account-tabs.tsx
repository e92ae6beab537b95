"use client";

import type { ReactNode } from "react";
import { usePath } from "@/app/_i18n/use-path";
import type { SiteLink } from "@/app/_site/settings";
import { Tabs } from "@/app/_ui/navigation/tabs";

export function AccountTabs({ label, items }: { label: string; items: SiteLink[] }): ReactNode {
  const path = usePath();
  return (
    <Tabs label={label} tabs={items.map((item) => ({ ...item, current: item.href === path }))} />
  );
}
