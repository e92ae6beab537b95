import type { ReactNode } from "react";
import type { Translator } from "@/app/_actions/action";
import { LOCALES, languageShown, localize, type Texts } from "@/lib/base/i18n/texts";
import { Markdown } from "../../pages/markdown";

/** The page as the readers of each language will get it. */
export function Preview({
  title,
  body,
  t,
}: {
  title: Texts;
  body: Texts;
  t: Translator;
}): ReactNode {
  return LOCALES.map((locale) => {
    const label = t("admin.pages.previewIn", { language: t(`frame.ui.form.languages.${locale}`) });
    const language = languageShown(body, locale);
    return (
      <section key={locale} aria-label={label} className="min-w-0 rounded-lg border bg-canvas p-5">
        <p className="eyebrow mb-3">{label}</p>
        <div lang={language}>
          <p className="mb-4 text-2xl font-semibold tracking-tight">{localize(title, locale)}</p>
          <Markdown text={localize(body, locale)} locale={language} />
        </div>
      </section>
    );
  });
}
