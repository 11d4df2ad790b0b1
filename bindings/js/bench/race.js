const ROUNDS = 15;

/**
 * The median milliseconds of each contender. They alternate, so that a slow moment hits them all.
 * @param {Record<string, () => number | Promise<number>>} contenders Each returns the time of one run.
 * @returns {Promise<Record<string, number>>}
 */
export async function race(contenders) {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, times: /** @type {number[]} */ ([]) }));
  // The first runs compile the code.
  for (let round = -2; round < ROUNDS; round++) {
    for (const { run, times } of entries) {
      const time = await run();
      if (round >= 0) times.push(time);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, times.sort((a, b) => a - b)[ROUNDS >> 1]]));
}
