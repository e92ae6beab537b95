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

/** Refuses what can be told without asking the network. `base` is the URL that redirected. */
export function checkedUrl(text: string, base?: URL): URL {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    throw new Refusal("invalid", base ? "source_redirect_invalid" : "source_url_invalid");
  }
  const host = bareHost(url);
  if (isIP(host) && !addressRule(url)(host)) throw addressRefused(url);
  return url;
}

/** For the list of imports. */
export function fileNameOf({ pathname, host }: URL): string {
  return /\/([\w.-]{1,100}\.(?:csv|tsv|txt|xlsx))$/i.exec(pathname)?.[1] ?? host;
}
