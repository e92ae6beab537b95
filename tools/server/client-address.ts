import { BlockList, isIP } from "node:net";

const family = (address: string) => (isIP(address) === 6 ? "ipv6" : "ipv4");
const plain = (address: string) => address.trim().replace(/^::ffff:(?=\d+\.)/i, "");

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
  return isIP(plain(address)) !== 0 && proxies.check(plain(address), family(plain(address)));
}

/** A subscriber has a whole /64 of IPv6 addresses, and would otherwise get a limit for each. */
export function networkOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail];
  const prefix = groups.slice(0, 4).map((group) => Number.parseInt(group, 16).toString(16));
  return `${prefix.join(":")}::/64`;
}

/**
 * Who is asking: the peer, or the one before it for as long as that is a proxy of ours. Anything
 * further left in X-Forwarded-For is the client's own claim.
 */
export function clientAddress(peer: string, forwardedFor: string, proxies: BlockList): string {
  let address = plain(peer);
  for (const hop of forwardedFor.split(",").map(plain).reverse()) {
    if (!isIP(hop) || !isProxy(address, proxies)) break;
    address = hop;
  }
  return address;
}
