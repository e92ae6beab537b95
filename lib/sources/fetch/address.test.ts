// Strings only: nothing here can connect.
import { expect, test } from "vitest";
import { bareHost, isAllowedHost, isPublicAddress } from "./address";

const words = (text: string) => text.trim().split(/\s+/);

test("special addresses are not public, in any form", () => {
  const special = words(`
    0.0.0.0 127.0.0.1 127.255.255.254 10.0.0.1 172.16.0.1 172.31.255.255 192.168.1.1 169.254.0.1
    100.64.0.1 100.127.255.255 192.0.0.8 198.18.0.1 203.0.113.9 224.0.0.1 255.255.255.255
    :: ::1 0:0:0:0:0:0:0:1 fe80::1 fe80::1%eth0 FEBF::1 fec0::1 fc00::1 fd12:3456::1 ff02::1
    ::ffff:127.0.0.1 ::ffff:7f00:1 ::FFFF:10.0.0.1 ::ffff:a9fe:1 ::127.0.0.1 ::ffff:0:10.0.0.1
    64:ff9b::10.0.0.1 64:ff9b::7f00:1 64:ff9b::a9fe:1 64:ff9b:1::1 2002:7f00:1:: 2001::1 2001:db8::1
    localhost 2130706433 0x7f.1 127.1 0177.0.0.1 [::1] 2a00::1%1`);
  expect([...special, ""].filter(isPublicAddress)).toEqual([]);
});

test("their neighbours are", () => {
  const neighbours = words(`
    9.255.255.255 11.0.0.0 126.255.255.255 128.0.0.0 172.15.255.255 172.32.0.0 192.167.255.255
    192.169.0.0 169.253.255.255 169.255.0.0 100.63.255.255 100.128.0.0 223.255.255.255
    2a00::1 2001:200::1 2003::1 64:ff9b::11.0.0.0`);
  expect(neighbours.filter((address) => !isPublicAddress(address))).toEqual([]);
});

test("a URL's other spellings of an address come out as the address", () => {
  const spellings = words("2130706433 0x7f.1 0177.0.0.1 127.1 127.0.0.1. [::ffff:127.0.0.1]");
  const hosts = spellings.map((host) => bareHost(new URL(`http://${host}/`)));
  expect(new Set(hosts)).toEqual(new Set(["127.0.0.1", "::ffff:7f00:1"]));
});

test("an allowed host is that host, on its port if one is named", () => {
  const allowed = ["files.test", "localhost:8080", "secure.test:443", "[::1]:81"];
  const isAllowed = (url: string) => isAllowedHost(new URL(url), allowed);
  const yes = words(
    "http://FILES.test:9 http://localhost:8080 https://secure.test http://[::1]:81",
  );
  const no = words(`http://a.files.test http://files.test.x.test http://files.test@x.test
    http://localhost http://127.0.0.1:8080 http://secure.test http://[::1]`);
  expect([...yes, ...no].filter(isAllowed)).toEqual(yes);
});
