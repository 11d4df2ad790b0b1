// Prints how many times as fast as a peer each system is. `--hardware` uses the machine's own GPU.

import { join } from "node:path";

import { Generator } from "anosov";
import { chromium } from "playwright";
import { createServer } from "vite";

import { launchOptions, skipsChromium } from "../scripts/chromium.js";
import { race } from "./race.js";

/**
 * @param {string} work
 * @param {string} against
 * @param {Record<string, number>} times
 */
function row(work, against, { fast8, k8, peer }) {
  const cells = [fast8, k8].map((time) => `${(peer / time).toFixed(2)} (${time.toFixed(1)} ms)`);
  console.log(`| ${work} | ${against} (${peer.toFixed(1)} ms) | ${cells.join(" | ")} |`);
}

/** @param {Float32Array} array */
function fillFromMath(array) {
  for (let i = 0; i < array.length; i++) array[i] = Math.random();
}

async function inNode() {
  const array = new Float32Array(1 << 22);
  const timed = (/** @type {() => void} */ run) => () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  };
  const fill = (/** @type {Generator} */ rng) => timed(() => rng.fill(array, "f32"));
  const times = await race({
    fast8: fill(await Generator.create({ seed: 1, system: "fast8" })),
    k8: fill(await Generator.create({ seed: 1 })),
    peer: timed(() => fillFromMath(array)),
  });
  row(`a Float32Array of 2^22 in Node ${process.version}`, "a loop of Math.random", times);
}

async function inChromium() {
  const server = await createServer({
    root: join(import.meta.dirname, ".."),
    configFile: false,
    optimizeDeps: { noDiscovery: true },
    server: { host: "127.0.0.1", port: 0, watch: null },
  });
  const flags = process.argv.includes("--hardware") ? ["--enable-unsafe-webgpu", "--enable-gpu"] : undefined;
  const browser = await chromium.launch(launchOptions(flags));
  try {
    const page = await browser.newPage();
    await page.goto(`${(await server.listen()).resolvedUrls?.local[0]}bench/device.js`);
    /** @type {Awaited<ReturnType<typeof import("./device.js").measure>>} */
    const { adapter, fast8, k8, peers } = await page.evaluate("import('./device.js').then((m) => m.measure())");
    const peer = Math.min(...Object.values(peers));
    row(`a GPUBuffer of 64 MiB on ${adapter}`, "the fastest of three kernels that only store", { fast8, k8, peer });
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

console.log("| filling | against | fast8 | k8 |\n|---|---|--:|--:|");
await inNode();
if (!skipsChromium) await inChromium();
