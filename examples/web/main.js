// Draws normal samples with the WGSL module, checks the first against the known answers, and plots all.

const COUNT = 1 << 20;

/** The line `normals 42 0 0` of data/known-answers.txt. */
const KNOWN = new Float32Array([0.62746173, -1.425484, 1.6855252, -0.44846553]);

const KERNEL = `
  @group(0) @binding(0) var<storage, read_write> samples: array<vec4<f32>>;

  @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    var state = anosov_keyed(vec2(42u, 0u), id.x, 0u);
    samples[id.x] = anosov_normals(&state);
  }
`;

/** @returns {Promise<Float32Array>} */
async function sample() {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) throw new Error("This browser has no WebGPU.");
  const response = await fetch("anosov.wgsl");
  if (!response.ok) throw new Error("Run `anosov shader > anosov.wgsl` in this page's folder.");

  const device = await adapter.requestDevice();
  const module = device.createShaderModule({ code: KERNEL + (await response.text()) });
  const pipeline = await device.createComputePipelineAsync({ layout: "auto", compute: { module } });
  const size = 4 * COUNT;
  const buffer = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const staging = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const entries = [{ binding: 0, resource: { buffer } }];

  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(COUNT / 4 / 64);
  pass.end();
  encoder.copyBufferToBuffer(buffer, 0, staging, 0, size);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  return new Float32Array(staging.getMappedRange());
}

/**
 * A histogram from −4 to 4, and the exact density over it.
 * @param {CanvasRenderingContext2D} context
 * @param {Float32Array} samples
 */
function plot(context, samples) {
  const { width, height } = context.canvas;
  const counts = new Uint32Array(80);
  for (const z of samples) {
    if (Math.abs(z) < 4) counts[Math.floor(10 * (z + 4))] += 1;
  }
  /** @param {number} density */
  const top = (density) => height * (1 - density / 0.42);
  const bar = width / counts.length;
  context.fillStyle = "#8fb8de";
  counts.forEach((count, i) => context.fillRect(i * bar, top((10 * count) / COUNT), bar - 2, height));
  for (let x = 0; x <= width; x += 4) {
    context.lineTo(x, top(Math.exp(-(((8 * x) / width - 4) ** 2) / 2) / Math.sqrt(2 * Math.PI)));
  }
  context.lineWidth = 3;
  context.stroke();
}

/** @returns {Promise<string>} */
async function run() {
  const samples = await sample();
  const context = document.querySelector("canvas")?.getContext("2d");
  if (context) plot(context, samples);
  if (!KNOWN.every((z, i) => z === samples[i])) throw new Error("The known answers do not match.");
  const variance = samples.reduce((sum, z) => sum + z * z, 0) / COUNT;
  if (Math.abs(variance - 1) > 4 * Math.sqrt(2 / COUNT)) throw new Error(`The variance is ${variance}.`);
  return `The known answers match. The variance of ${COUNT.toLocaleString("en")} samples is ${variance.toFixed(4)}.`;
}

const text = await run().catch(String);
const output = document.querySelector("output");
output?.replaceChildren(text);
output?.removeAttribute("aria-busy");

export {};
