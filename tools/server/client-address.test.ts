import { expect, test } from "vitest";
import { clientAddress, proxyList } from "./client-address";

const proxies = proxyList(["127.0.0.1", "10.0.0.0/8", "fd00::/8"]);

test.each([
  ["a visitor's own header is ignored", "203.0.113.5", "198.51.100.1", "203.0.113.5"],
  ["a proxy is believed", "127.0.0.1", "198.51.100.1", "198.51.100.1"],
  ["so is a chain of them", "fd00::1", "198.51.100.1, 10.1.2.3", "198.51.100.1"],
  ["but not what the visitor told them", "127.0.0.1", "10.0.0.9, 198.51.100.1", "198.51.100.1"],
  ["IPv4 on an IPv6 socket is IPv4", "::ffff:127.0.0.1", "::ffff:198.51.100.1", "198.51.100.1"],
  ["a proxy's own request", "127.0.0.1", "", "127.0.0.1"],
  ["nonsense is no address", "127.0.0.1", "unknown", "127.0.0.1"],
])("%s", (_, peer, forwardedFor, expected) => {
  expect(clientAddress(peer, forwardedFor, proxies)).toBe(expected);
});
