const given = process.env.DATACAMP_TEST_SEED || "2009";
if (!/^\d{1,9}$/.test(given)) {
  throw new Error(
    `DATACAMP_TEST_SEED must be a whole number of up to nine digits, not "${given}".`,
  );
}

/** The seed of every property test: `fc.assert(property, { seed: SEED })`. */
export const SEED: number = Number(given);
