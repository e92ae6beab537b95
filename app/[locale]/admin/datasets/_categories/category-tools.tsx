import { Pencil, Trash2 } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ConfirmButton } from "@/app/_ui/form/action-button";
import { localize } from "@/lib/base/i18n/texts";
import type { Category } from "@/lib/model/dataset";
import { MoveButtons } from "../_parts/move-buttons";
import { moveCategoryAction, removeCategoryAction } from "./actions";
import { CategoryDialog } from "./category-dialog";

export function CategoryTools({
  category,
  all,
}: {
  category: Category;
  all: Category[];
}): ReactNode {
  const t = useTranslations("dictionary.categories");
  const title = localize(category.title, useLocale());
  const item = { id: category.id };
  const buttonProps = { variant: "quiet", size: "small" } as const;
  return (
    <div className="flex">
      <MoveButtons
        action={moveCategoryAction}
        item={item}
        title={title}
        at={all.indexOf(category)}
        list={all}
      />
      <CategoryDialog category={category} aria-label={t("edit", { title })} {...buttonProps}>
        <Pencil />
      </CategoryDialog>
      <ConfirmButton
        action={removeCategoryAction}
        input={item}
        label={<Trash2 />}
        aria-label={t("remove", { title })}
        title={t("removeTitle", { title })}
        confirm={t("removeConfirm")}
        {...buttonProps}
      >
        {t("removeText")}
      </ConfirmButton>
    </div>
  );
}
