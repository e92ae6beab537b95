"use client";

import { useLocale } from "next-intl";
import { type ReactNode, useEffect } from "react";
import { usePath } from "@/app/_i18n/use-path";
import { SearchField } from "@/app/_ui/inputs/search-field";

/** These pages have a large field of their own for the same search. */
const WITH_OWN_FIELD = ["/", "/search"];

function focusSearchOnSlash(event: KeyboardEvent): void {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || event.altKey) return;
  const typing = "input, textarea, select, dialog, [contenteditable]";
  if (event.target instanceof Element && event.target.closest(typing)) return;
  // Takes the last search field, because a page's own field comes after the masthead's.
  const field = [
    ...document.querySelectorAll<HTMLInputElement>("input[name=q][type=search]"),
  ].pop();
  event.preventDefault();
  field?.focus();
  field?.select();
}

export function SiteSearch({ label, submit }: { label: string; submit: string }): ReactNode {
  const locale = useLocale();
  const path = usePath();
  useEffect(() => {
    document.addEventListener("keydown", focusSearchOnSlash);
    return () => document.removeEventListener("keydown", focusSearchOnSlash);
  }, []);
  if (WITH_OWN_FIELD.includes(path)) return null;
  return (
    <div className="w-full max-md:mb-3 md:ml-auto md:w-72 lg:w-88">
      <SearchField action={`/${locale}/search`} label={label} submit={submit} />
    </div>
  );
}
