import { isIP } from "node:net";
import { setting } from "@/lib/base/environment";
import { Refusal } from "@/lib/base/errors/refusal";
import { bareHost, isAllowedHost, isPublicAddress } from "./address";

// A URL may hold a password or a token anywhere, so no refusal quotes more of it than the host.

export function addressRefused({ host }: URL): Refusal {
  return new Refusal("invalid", "source_address_refused", { host });
}

/** Whether a connection for this URL may go to an IP address. */
export function addressRule(url: URL): (address: string) => boolean {
  return isAllowedHost(url, setting("DATACAMP_SOURCE_HOSTS")) ? () => true : isPublicAddress;
}

/**
 * Parses a URL, and refuses one that is not HTTP(S) or is a forbidden IP address. Host names are
 * checked on connecting. `base` is the URL that redirected here.
 */
export function checkedUrl(text: string, base?: URL): URL {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    throw new Refusal("invalid", base ? "source_redirect_invalid" : "source_url_invalid");
  }
  const host = bareHost(url);
  if (isIP(host) && !addressRule(url)(host)) throw addressRefused(url);
  return url;
}

/**
 * The file name to show in the list of imports: the URL's own if it has a known extension, or else
 * the host.
 */
export function fileNameOf({ pathname, host }: URL): string {
  return /\/([\w.-]{1,100}\.(?:csv|tsv|txt|xlsx))$/i.exec(pathname)?.[1] ?? host;
}
