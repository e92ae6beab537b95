// Works out a client's IP address, for rate limits, also behind trusted reverse proxies.

import { BlockList, isIP } from "node:net";

const family = (address: string) => (isIP(address) === 6 ? "ipv6" : "ipv4");
/** A dual-stack socket reports the IPv4 address 1.2.3.4 as ::ffff:1.2.3.4. */
const normalized = (address: string) => address.trim().replace(/^::ffff:(?=\d+\.)/i, "");

export function proxyList(subnets: string[]): BlockList {
  const list = new BlockList();
  for (const subnet of subnets) {
    const [address = "", bits] = subnet.split("/");
    if (bits) list.addSubnet(address, Number(bits), family(address));
    else list.addAddress(address, family(address));
  }
  return list;
}

export function isProxy(address: string, proxies: BlockList): boolean {
  return (
    isIP(normalized(address)) !== 0 &&
    proxies.check(normalized(address), family(normalized(address)))
  );
}

/** What a rate limit counts by. One IPv6 client has a whole /64 of addresses, so those count as one. */
export function networkOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail];
  const prefix = groups.slice(0, 4).map((group) => Number.parseInt(group, 16).toString(16));
  return `${prefix.join(":")}::/64`;
}

/**
 * Starts at the socket's peer and goes leftwards through X-Forwarded-For, up to the first address
 * that is no trusted proxy. Whatever stands further left was sent by the client, and may be forged.
 */
export function clientAddress(peer: string, forwardedFor: string, proxies: BlockList): string {
  let address = normalized(peer);
  for (const hop of forwardedFor.split(",").map(normalized).reverse()) {
    if (!isIP(hop) || !isProxy(address, proxies)) break;
    address = hop;
  }
  return address;
}
