import { expect, test } from "vitest";
import { proxyList } from "./client-address";
import { isFromUnknownProxy, sanitizeHeaders } from "./forwarding";

const CLAIMS = {
  host: "portal.example",
  "x-forwarded-for": "198.51.100.1",
  "x-forwarded-host": "other.example",
  "x-forwarded-proto": "https",
  "x-request-id": "from-the-proxy",
};

function vetted(peer: string, more = {}) {
  const headers = {
    ...CLAIMS,
    "x-datacamp-address": "me",
    "x-datacamp-error-page": "403",
    ...more,
  };
  sanitizeHeaders(headers, peer, proxyList(["10.0.0.1"]));
  return headers;
}

test("only a configured proxy is believed, and nobody in our own headers", () => {
  expect(vetted("::ffff:10.0.0.1")).toEqual({ ...CLAIMS, "x-datacamp-address": "198.51.100.1" });
  expect(vetted("203.0.113.5")).toEqual({
    host: "portal.example",
    "x-datacamp-address": "203.0.113.5",
    "x-request-id": expect.stringMatching(/^[\da-f-]{36}$/),
  });
  expect(vetted("10.0.0.1", { "x-request-id": 'a "b" c d e' })["x-request-id"]).toHaveLength(36);
});

test("a request that the site sends on to itself is not taken for a proxy's", () => {
  const proxies = proxyList(["10.0.0.1"]);
  expect(isFromUnknownProxy(CLAIMS, "127.0.0.1", proxies)).toBe(true);
  expect(isFromUnknownProxy(CLAIMS, "10.0.0.1", proxies)).toBe(false);
  const sentOn = { ...vetted("127.0.0.1"), "x-forwarded-for": "127.0.0.1" };
  expect(isFromUnknownProxy(sentOn, "127.0.0.1", proxies)).toBe(false);
});

test.each([
  ["2001:db8:1:2:3:4:5:6", "2001:db8:1:2::/64"],
  ["2001:0DB8:1:2::9", "2001:db8:1:2::/64"],
  ["2001:db8::3:4:5:6", "2001:db8:0:0::/64"],
  ["2001::2:3:4:5:6", "2001:0:0:2::/64"],
  ["fe80::1%eth0", "fe80:0:0:0::/64"],
])("the client %s counts as its network %s", (peer, network) => {
  expect(vetted(peer)["x-datacamp-address"]).toBe(network);
});
