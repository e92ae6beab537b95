import type { Locale } from "../i18n/texts";

/**
 * The colours of app/_ui/styles/theme.css, inline because loading a stylesheet might fail too.
 */
const STYLE = `
:root { color-scheme: light dark; --canvas: #fbfaf8; --ink: #171b21; --muted: #585e68; --accent: #14509b; --on-accent: #fff }
@media (prefers-color-scheme: dark) {
  :root { --canvas: #101318; --ink: #e9ebee; --muted: #a3abb7; --accent: #8ab8f5; --on-accent: #0b1a2e }
}
body { margin: 0; background: var(--canvas); color: var(--ink); font: 1.125rem/1.55 system-ui, sans-serif }
main { max-width: 36rem; margin: auto; padding: clamp(3rem, 12vw, 8rem) 1rem }
h1 { margin: .5rem 0 1rem; font-size: clamp(1.875rem, 5vw, 2.25rem); font-weight: 600; line-height: 1.15; letter-spacing: -.025em }
p, small { color: var(--muted) }
small { font-size: .75rem; font-weight: 600; letter-spacing: .05em }
a { display: inline-block; margin-top: 1rem; padding: .6rem 1rem; border-radius: .375rem; background: var(--accent); color: var(--on-accent); font-size: .9375rem; font-weight: 500; text-decoration: none }
a + a { background: none; color: var(--accent); box-shadow: inset 0 0 0 1px var(--muted) }
p { overflow-wrap: anywhere }
a:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }`;

export const PLAIN_PAGE_HEADERS: Readonly<Record<string, string>> = {
  "Content-Type": "text/html; charset=utf-8",
  "Content-Security-Policy":
    "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

export interface PlainPage {
  locale: Locale;
  status: number;
  title: string;
  texts: string[];
  /** Where the reader can go next, the most useful link first. */
  links: { href: string; label: string; newTab?: boolean }[];
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A whole document that explains a failure, where the site's own pages cannot be drawn. */
export function plainPage({ locale, status, title, texts, links }: PlainPage): string {
  return `<!DOCTYPE html>
<html lang="${locale}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<link rel="icon" href="/icon.svg">
<style>${STYLE}</style>
<main>
<small>${status}</small>
<h1>${escaped(title)}</h1>
${texts.map((text) => `<p>${escaped(text)}</p>`).join("\n")}
${links.map(({ href, label, newTab }) => `<a href="${escaped(href)}"${newTab ? ' target="_blank"' : ""}>${escaped(label)}</a>`).join("\n")}
</main>
</html>`;
}
