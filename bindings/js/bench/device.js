// The part of the benchmark that runs in Chromium.

import { Generator } from "anosov";

import { compile, isSoftware, storage, time } from "../page/gpu.js";
import { race } from "./race.js";

const BYTES = 64 << 20;

/**
 * A kernel in which each invocation stores `count` vectors, and `lanes` neighbours store side by side.
 * @param {GPUDevice} device
 * @param {GPUBuffer} buffer
 * @param {number} count
 * @param {number} lanes
 */
async function stores(device, buffer, count, lanes) {
  const kernel = await compile(
    device,
    `@group(0) @binding(0) var<storage, read_write> output: array<vec4<u32>>;
    @compute @workgroup_size(128) fn main(@builtin(global_invocation_id) id: vec3<u32>) {
      let first = id.x / ${lanes}u * ${lanes * count}u + id.x % ${lanes}u;
      for (var i = 0u; i < ${count}u; i += 2u) {
        output[first + ${lanes}u * i] = vec4(id.x);
        output[first + ${lanes}u * (i + 1u)] = vec4(id.x);
      }
    }`,
  );
  return () => time(device, (encoder) => kernel(encoder, [buffer], BYTES / 16 / count / 128));
}

export async function measure() {
  const device = await (await navigator.gpu.requestAdapter())?.requestDevice();
  if (!device) throw new Error("Chromium has no WebGPU adapter");
  const buffer = storage(device, BYTES);
  const fill = (/** @type {Generator} */ rng) => () =>
    time(device, (encoder) => rng.record(device, encoder, buffer, "u32"));
  const { fast8, k8, ...peers } = await race({
    fast8: fill(await Generator.create({ seed: 1, system: "fast8" })),
    k8: fill(await Generator.create({ seed: 1 })),
    short: await stores(device, buffer, 2, 128),
    interleaved: await stores(device, buffer, 512, 16),
    contiguous: await stores(device, buffer, 512, 1),
  });
  const { vendor, architecture } = device.adapterInfo;
  const adapter = `${vendor} ${architecture}${isSoftware(device.adapterInfo) ? ", a software adapter" : ""}`;
  return { adapter, fast8, k8, peers };
}
