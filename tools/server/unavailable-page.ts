import type { IncomingMessage, ServerResponse } from "node:http";
import { describeProblem } from "@/lib/errors/describe";
import { RETRY_SECONDS, type Refusal } from "@/lib/errors/refusal";
import { MESSAGES } from "@/lib/i18n/messages";
import { FIRST_LOCALE, isLocale, type Locale } from "@/lib/i18n/texts";

/** The colours of app/_ui/theme.css. The page asks for nothing else, as that might fail too. */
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
a:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }`;

function localeOf({ url = "" }: IncomingMessage): Locale {
  const named = url.split(/[/?]/)[1];
  return isLocale(named) ? named : FIRST_LOCALE;
}

/** Stands in for a page that cannot be made just now. It holds nothing from the request. */
export function sendUnavailablePage(
  request: IncomingMessage,
  response: ServerResponse,
  cause: Refusal,
): void {
  const locale = localeOf(request);
  const { unavailable, error } = MESSAGES[locale].frame;
  const texts = [
    cause.code === "disk_full" ? unavailable.diskFull : describeProblem(cause, locale),
    ...(request.method === "POST" ? [unavailable.posted] : []),
  ];
  const page = `<!DOCTYPE html>
<html lang="${locale}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${unavailable.title}</title>
<link rel="icon" href="/icon.svg">
<style>${STYLE}</style>
<main>
<small>503</small>
<h1>${unavailable.title}</h1>
${texts.map((text) => `<p>${text}</p>`).join("\n")}
<a href="">${error.retry}</a>
</main>
</html>`;
  response.writeHead(503, "Service Unavailable", {
    "Content-Type": "text/html; charset=utf-8",
    "Content-Security-Policy":
      "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
    "Retry-After": RETRY_SECONDS,
  });
  response.end(page);
}
