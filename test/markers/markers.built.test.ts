import { beforeAll, expect, test } from "vitest";
import { actorOfKey } from "@/lib/accounts/actors";
import { EXTENSIONS } from "@/lib/export/formats";
import { makeCaller } from "../rights/callers";
import { useServedPortal } from "../served-portal";
import { everyAddress } from "./addresses";
import { CONTROL, MARKERS, PLANTED, plantMarkers } from "./plant";
import { plantAsFormerStaff, plantComments } from "./plant-community";
import { wholeReply } from "./replies";

const portal = useServedPortal();
beforeAll(() => plantMarkers().then(plantComments));

async function read(address: string, headers: HeadersInit = {}) {
  const response = await fetch(portal.url + address, { headers, redirect: "manual" });
  expect(response.status, address).toBeLessThan(500);
  return wholeReply(response);
}

async function headersOf(name: Parameters<typeof makeCaller>[0]): Promise<HeadersInit> {
  const { cookie, key } = await makeCaller(name);
  const user = name === "user" && key && (await actorOfKey(key));
  if (user) await plantAsFormerStaff(user);
  return cookie ? { cookie, authorization: `Bearer ${key}` } : {};
}

test.concurrent.each(["visitor", "user"] as const)(
  "no page, route or format shows a marker to a %s",
  async (name) => {
    const headers = await headersOf(name);
    const leaks: string[] = [];
    const withControl: string[] = [];
    for (const address of everyAddress()) {
      const reply = await read(address, headers);
      leaks.push(...[...new Set(reply.match(MARKERS))].map((marker) => `${marker} in ${address}`));
      if (reply.includes(CONTROL)) withControl.push(address);
    }
    expect(leaks).toEqual([]);
    expect(withControl).toEqual(
      expect.arrayContaining([
        "/en/datasets/open",
        "/en/datasets/open/chart",
        "/en/datasets/open/discussion",
        "/en/datasets/open/feed.atom",
        "/en/users/1",
        "/en/pages/about",
        "/en/search?q=qz*",
        "/api/v1/datasets/open/changes",
        "/api/3/action/datastore_search?resource_id=open",
        ...EXTENSIONS.map((extension) => `/api/v1/datasets/open/export.${extension}`),
      ]),
    );
  },
  240_000,
);

test("the same requests do show every marker to a super-user", async () => {
  const headers = await headersOf("super_user");
  let replies = "";
  for (const address of everyAddress().filter((each) => each.startsWith("/api/v1"))) {
    replies += await read(address, headers);
  }
  expect([...new Set(replies.match(MARKERS))]).toEqual(expect.arrayContaining(PLANTED));
});

test("the dashboard and the audit log show staff only the markers that their rights cover", async () => {
  const markersFor = async (name: Parameters<typeof makeCaller>[0]) => {
    const headers = await headersOf(name);
    const replies = (await read("/en/admin", headers)) + (await read("/en/admin/audit", headers));
    return [...new Set(replies.match(MARKERS))].sort();
  };
  expect(await markersFor("user_manager")).toEqual([]);
  expect(await markersFor("datastore_manager")).toEqual(["qzhiddenidentifier"]);
  expect(await markersFor("data_editor")).toEqual(["qzhiddenfield", "qzhiddenidentifier"]);
});

test.each([
  ["/datasets/open/records?NAME.set=true", "note"],
  ["/datasets/open/records?sort=NAME", "note"],
  ["/datasets/open/records?facet=NAME", "note"],
  ["/datasets/open/records?q=NAME", "qzhiddenvalue"],
  ["/datasets/open/records/NAME", "3"],
  ["/datasets/NAME/changes", "closed"],
  ["/search?q=NAME", "qzhiddenrow"],
])("%s answers for what is hidden as for what does not exist", async (path, hidden) => {
  const replyFor = async (name: string) => {
    const response = await fetch(`${portal.url}/api/v1${path.replace("NAME", name)}`);
    return [response.status, (await response.text()).replaceAll(name, "NAME")];
  };
  expect(await replyFor(hidden)).toEqual(await replyFor("absent"));
});
