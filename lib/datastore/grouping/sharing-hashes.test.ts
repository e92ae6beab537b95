import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "@/test/seed";
import { sharingHashes } from "./sharing-hashes";

test("exactly the records whose hash occurs twice or more are found", () => {
  const hash = fc.oneof(fc.integer(), fc.integer({ min: -400, max: 400 }));
  fc.assert(
    fc.property(fc.array(hash, { maxLength: 3000, size: "max" }), (hashes) => {
      const pairs = Buffer.alloc(8 * hashes.length);
      for (const [at, each] of hashes.entries()) {
        pairs.writeInt32BE(each, 8 * at);
        pairs.writeUInt32BE(3 * at + 1, 8 * at + 4);
      }
      const expected = hashes.flatMap((each, at) =>
        hashes.indexOf(each) === hashes.lastIndexOf(each) ? [] : [3 * at + 1],
      );
      expect(sharingHashes(pairs).list()).toEqual(expected);
    }),
    { seed: SEED, numRuns: 40 },
  );
});
