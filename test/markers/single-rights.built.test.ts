import { beforeAll, expect, test } from "vitest";
import { makeHolder } from "../rights/callers";
import { useServedPortal } from "../served-portal";
import { staffAddresses } from "./addresses";
import { BLIND_STAFF, SINGLE_RIGHTS } from "./holders";
import { plantMarkers } from "./plant";
import { plantComments } from "./plant-community";
import { markersIn, wholeReply } from "./replies";

const portal = useServedPortal();
beforeAll(() => plantMarkers().then(plantComments));

test.concurrent.each([BLIND_STAFF, ...SINGLE_RIGHTS])(
  "a holder of $name reads the markers that this entitles them to, and no others",
  async ({ rights, mayBeShown }) => {
    const { cookie = "", key } = await makeHolder(rights);
    const headers = { cookie, authorization: `Bearer ${key}` };
    const whole = rights.length > 1 || rights.some((right) => right.startsWith("view_"));
    const firstSeen = new Map<string, string>();
    for (const address of staffAddresses({ whole })) {
      const response = await fetch(portal.url + address, { headers, redirect: "manual" });
      expect(response.status, address).toBeLessThan(500);
      for (const marker of markersIn(await wholeReply(response))) {
        if (!firstSeen.has(marker)) firstSeen.set(marker, address);
      }
    }
    expect([...firstSeen].filter(([marker]) => !mayBeShown.includes(marker))).toEqual([]);
    expect([...firstSeen.keys()].sort()).toEqual(mayBeShown);
  },
  480_000,
);
