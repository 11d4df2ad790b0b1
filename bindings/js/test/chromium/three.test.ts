import { createRandom, jumpNode, stateArray } from "anosov/three";
import { Fn, If, instancedArray, instanceIndex, Loop, uint, uvec2, vec4 } from "three/tsl";
import { FloatType, NodeMaterial, QuadMesh, RenderTarget, WebGPURenderer } from "three/webgpu";
import { expect, test } from "vitest";

import { device } from "./device.js";
import { INVOCATIONS, keyed, SYSTEMS, trajectories } from "./expected.js";

const renderer = await new WebGPURenderer({ device }).init();

test.for(SYSTEMS)("a buffer of states of %s continues from one dispatch to the next", async (system) => {
  const { states, normals } = await trajectories(system, 8);
  const [random, buffer] = [createRandom({ system }), stateArray(states)];
  const output = instancedArray(INVOCATIONS, "vec4");
  const kernel = Fn(() => {
    output.element(instanceIndex).assign(random.normals(buffer.element(instanceIndex)));
  })().compute(INVOCATIONS);
  await renderer.compute(kernel);
  await renderer.compute(kernel);
  const found = new Float32Array(await renderer.getArrayBufferAsync(output.value));
  expect([...found]).toEqual(normals.flatMap((drawn) => drawn.slice(4)));
});

test("draws happen once each, in the order of the calls, also in loops and branches", async () => {
  const { states, jump, normals } = await trajectories("k8", 7, 1000n);
  const [random, output] = [createRandom(), instancedArray(INVOCATIONS, "vec4")];
  const kernel = Fn(() => {
    const state = stateArray(states).element(instanceIndex).toVar();
    random.jump(state, jumpNode(jump));
    const [first, second] = [random.normal(state), random.normal(state)];
    Loop(2, () => void random.word(state));
    If(instanceIndex.lessThan(9), () => void random.below(state, 6));
    output.element(instanceIndex).assign(vec4(second, first, second, createRandom().normal(state)));
  })().compute(INVOCATIONS);
  await renderer.compute(kernel);
  const found = new Float32Array(await renderer.getArrayBufferAsync(output.value));
  expect([...found]).toEqual(normals.flatMap((z, index) => [z[1], z[0], z[1], z[index < 9 ? 6 : 4]]));
});

test("a material draws from keyed states of both systems", async () => {
  const material = new NodeMaterial();
  material.fragmentNode = Fn(() => {
    const [a, b] = SYSTEMS.map((system) => createRandom({ system })).map((random) =>
      random.normals(random.keyed(uvec2(42, 0), uint(0), 0)),
    );
    return vec4(a.xy, b.xy);
  })();
  const target = new RenderTarget(16, 1, { type: FloatType });
  renderer.setRenderTarget(target);
  new QuadMesh(material).render(renderer);
  const pixel = await renderer.readRenderTargetPixelsAsync(target, 0, 0, 1, 1);
  expect([...pixel]).toEqual(SYSTEMS.flatMap((system) => keyed(system, "normals").slice(0, 2)));
});
