// What the HTTP server (tools/server/error-pages.ts) and the Next.js site tell each other about a
// page that failed.

/** The server sets this request header to 403, 404 or 500 to get that status's page from the site. */
export const ERROR_PAGE_HEADER = "x-datacamp-error-page";

type Listener = (error: unknown) => void;

// The site and the server are bundled apart, so each has its own copy of this module.
const shared = globalThis as { datacampRequestErrorListener?: Listener };

export function listenForRequestErrors(listener: Listener): void {
  shared.datacampRequestErrorListener = listener;
}

export function reportRequestError(error: unknown): void {
  shared.datacampRequestErrorListener?.(error);
}
