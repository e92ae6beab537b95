import { randomInt } from "node:crypto";
import { IdSet } from "../word-lists/id-set";

/** A value's hash, then its record's id. */
const PAIR_BYTES = 8;
/** One table of all hashes would miss the processor's cache at every step, so they are dealt into heaps. */
const HEAP_BITS = 8;

function dealt(pairs: Buffer): { hashes: Int32Array; ids: Uint32Array; ends: Int32Array } {
  const cells = new DataView(pairs.buffer, pairs.byteOffset, pairs.length);
  // Unknown beforehand, so that no choice of values crowds one corner of a table. Odd, so that it joins no two.
  const scatter = randomInt(2 ** 32) | 1;
  const ends = new Int32Array(2 ** HEAP_BITS + 1);
  for (let at = 0; at < pairs.length; at += PAIR_BYTES) {
    (ends[1 + (Math.imul(cells.getInt32(at), scatter) >>> (32 - HEAP_BITS))] as number)++;
  }
  for (let heap = 1; heap < ends.length; heap++) (ends[heap] as number) += ends[heap - 1] as number;
  const hashes = new Int32Array(pairs.length / PAIR_BYTES);
  const ids = new Uint32Array(hashes.length);
  for (let at = 0; at < pairs.length; at += PAIR_BYTES) {
    const hash = Math.imul(cells.getInt32(at), scatter);
    const place = (ends[hash >>> (32 - HEAP_BITS)] as number)++;
    hashes[place] = hash;
    ids[place] = cells.getUint32(at + 4);
  }
  return { hashes, ids, ends };
}

function addSharing(sharing: IdSet, hashes: Int32Array, ids: Uint32Array): void {
  const bits = Math.ceil(Math.log2(2 + 2 * hashes.length));
  const mask = 2 ** bits - 1;
  // The first place of each hash, counted from one.
  const firsts = new Int32Array(mask + 1);
  for (let place = 0; place < hashes.length; place++) {
    const hash = hashes[place] as number;
    let at = (hash << HEAP_BITS) >>> (32 - bits);
    while (firsts[at] && hashes[(firsts[at] as number) - 1] !== hash) at = (at + 1) & mask;
    if (firsts[at]) {
      const [first, id] = [ids[(firsts[at] as number) - 1] as number, ids[place] as number];
      sharing.addRun(first, first + 1);
      sharing.addRun(id, id + 1);
    } else firsts[at] = place + 1;
  }
}

/** The records whose hash another record has too. */
export function sharingHashes(pairs: Buffer): IdSet {
  const { hashes, ids, ends } = dealt(pairs);
  const sharing = new IdSet();
  let start = 0;
  for (const end of ends) {
    addSharing(sharing, hashes.subarray(start, end), ids.subarray(start, end));
    start = end;
  }
  return sharing;
}
