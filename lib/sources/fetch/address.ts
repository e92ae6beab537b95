// Tells public IP addresses from private and special ones, so that a source cannot be used to reach
// the server's own network.

import { BlockList, isIPv4, isIPv6 } from "node:net";

/**
 * The IPv4 ranges that are not on the public internet, from IANA's registry of special addresses.
 */
const SPECIAL_V4 = [
  "0.0.0.0/8",
  "10.0.0.0/8",
  "100.64.0.0/10",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.0.0.0/24",
  "192.0.2.0/24",
  "192.88.99.0/24",
  "192.168.0.0/16",
  "198.18.0.0/15",
  "198.51.100.0/24",
  "203.0.113.0/24",
  "224.0.0.0/3",
];

/**
 * The prefix through which an IPv6-only network reaches IPv4 hosts. The last 32 bits are the IPv4
 * address.
 */
const NAT64 = "64:ff9b::";

function subnets(family: "ipv4" | "ipv6", names: string[]): (address: string) => boolean {
  const list = new BlockList();
  for (const [start = "", bits] of names.map((name) => name.split("/"))) {
    list.addSubnet(start, Number(bits), family);
  }
  return (address) => list.check(address, family);
}

const isSpecialV4 = subnets("ipv4", SPECIAL_V4);
/** Loopback, link-local, unique local, multicast and mapped addresses all lie outside these. */
const isGlobalV6 = subnets("ipv6", ["2000::/3", `${NAT64}/96`]);
const isSpecialV6 = subnets("ipv6", [
  // Teredo and 6to4, which wrap an IPv4 address, and the two ranges for documentation.
  ...["2001::/23", "2002::/16", "2001:db8::/32", "3fff::/20"],
  ...SPECIAL_V4.map((name) => NAT64 + name.replace(/\d+$/, (bits) => String(96 + Number(bits)))),
]);

/** False too for anything that is not an IP address in its plain form. */
export function isPublicAddress(address: string): boolean {
  if (isIPv4(address)) return !isSpecialV4(address);
  return isIPv6(address) && !address.includes("%") && isGlobalV6(address) && !isSpecialV6(address);
}

/** The URL's host as a connection names it: an IPv6 address has no brackets. */
export function bareHost({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, "");
}

/** Whether the operator has listed the URL's host, as `HOST` for any port or as `HOST:PORT`. */
export function isAllowedHost(url: URL, allowed: readonly string[]): boolean {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return allowed.some((entry) => [url.hostname, `${url.hostname}:${port}`].includes(entry));
}
