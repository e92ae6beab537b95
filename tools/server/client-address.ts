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

/**
 * Who is asking: the peer, or the one before it for as long as that is a proxy of ours. Anything
 * further left in X-Forwarded-For is the client's own claim.
 */
export function clientAddress(peer: string, forwardedFor: string, proxies: BlockList): string {
  let address = plain(peer);
  for (const hop of forwardedFor.split(",").map(plain).reverse()) {
    if (!isIP(hop) || !proxies.check(address, family(address))) break;
    address = hop;
  }
  return address;
}
