import { Anosov, createRandom } from "anosov/typegpu";
import tgpu, { d } from "typegpu";
import { expect, test } from "vitest";

import { read } from "../../page/gpu.js";
import { device } from "./device.js";
import { INVOCATIONS, keyed, SYSTEMS, trajectories } from "./expected.js";

const root = tgpu.initFromDevice({ device });

test.for(SYSTEMS)("a 'use gpu' function continues a buffer of states of %s", async (system) => {
  const { states, normals } = await trajectories(system, 8);
  const random = createRandom({ system });
  const buffer = root.createMutable(d.arrayOf(Anosov, INVOCATIONS));
  const output = root.createMutable(d.arrayOf(d.vec4f, INVOCATIONS));
  device.queue.writeBuffer(root.unwrap(buffer.buffer), 0, states);
  const pipeline = root.createGuardedComputePipeline((index) => {
    "use gpu";
    const state = d.ref(Anosov(buffer.$[index]));
    output.$[index] = random.normals(state);
    buffer.$[index] = Anosov(state.$);
  });
  pipeline.dispatchThreads(INVOCATIONS);
  pipeline.dispatchThreads(INVOCATIONS);
  const found = new Float32Array(await read(device, root.unwrap(output.buffer)));
  expect([...found]).toEqual(normals.flatMap((drawn) => drawn.slice(4)));
});

test("a function in WGSL uses keyed states of both systems", async () => {
  const output = root.createMutable(d.arrayOf(d.vec4u, 2));
  const compute = tgpu.computeFn({ workgroupSize: [1] })`{
    var first = k8.keyed(vec2(42u, 0u), 0u, 0u);
    var second = fast8.keyed(vec2(42u, 0u), 0u, 0u);
    output[0] = again.words(&first);
    output[1] = fast8.words(&second);
  }`.$uses({ output, k8: createRandom(), again: createRandom(), fast8: createRandom({ system: "fast8" }) });
  root.createComputePipeline({ compute }).dispatchWorkgroups(1);
  const found = new Uint32Array(await read(device, root.unwrap(output.buffer)));
  expect([...found]).toEqual(SYSTEMS.flatMap((system) => keyed(system, "keyed")));
});

test("every function resolves to valid WGSL, and a shader gets only what it calls", async () => {
  const code = tgpu.resolve(SYSTEMS.flatMap((system) => Object.values(createRandom({ system }))));
  expect((await device.createShaderModule({ code }).getCompilationInfo()).messages).toEqual([]);
  expect(code).toContain("fn fast8_anosov_exponential(");
  expect(tgpu.resolve([createRandom().word])).not.toContain("exponential");
});
