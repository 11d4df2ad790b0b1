import anosov from "anosov/wesl";
import { type FunctionName, wgsl } from "anosov/wgsl";
import { expect, test } from "vitest";
import { link } from "wesl";

import { compile, read, storage, submit } from "../../page/gpu.js";
import { device } from "./device.js";
import { INVOCATIONS, SYSTEMS, trajectories } from "./expected.js";

const SHADER = `
  @group(0) @binding(0) var<storage, read> states: array<Anosov>;
  @group(0) @binding(1) var<storage, read> jump: AnosovJump;
  @group(0) @binding(2) var<storage, read_write> output: array<vec4<f32>>;

  @compute @workgroup_size(${INVOCATIONS}) fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    var state = states[id.x];
    anosov_jump(&state, jump);
    output[id.x] = anosov_normals(&state);
  }
`;

async function expectTrajectories(system: (typeof SYSTEMS)[number], code: string) {
  const { states, jump, normals } = await trajectories(system, 4, 2n ** 63n + 5n);
  const [kernel, output] = [await compile(device, code), storage(device, 16 * INVOCATIONS)];
  submit(device, (encoder) => kernel(encoder, [storage(device, states), storage(device, jump), output], 1));
  expect([...new Float32Array(await read(device, output))]).toEqual(normals.flat());
}

const publicFunctions = (text: string) =>
  [...text.matchAll(/^\/\/\/.*\nfn (\w+)/gm)].map(([, name]) => name as FunctionName);

async function expectValid(code: string) {
  const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
  expect(messages.map(({ message }) => message)).toEqual([]);
}

test.for(SYSTEMS)("a shader with chosen functions of %s draws what the CPU does", async (system) => {
  const text = wgsl({ system, functions: ["anosov_jump", "anosov_normals"] });
  expect(text).not.toMatch(/anosov_keyed|anosov_exponential/);
  await expectTrajectories(system, SHADER + text);
});

test.for(SYSTEMS)("each function of %s compiles with only what it uses", async (system) => {
  const names = publicFunctions(wgsl({ system }));
  expect(names).toEqual(expect.arrayContaining(["anosov_word", "anosov_keyed"]));
  for (const name of names) await expectValid(wgsl({ system, functions: [name] }));
});

test.for([
  ["k8", "anosov"],
  ["fast8", "anosov::fast8"],
] as const)("WESL links %s from %s", async ([system, path]) => {
  const main = `import ${path}::{Anosov, AnosovJump, anosov_jump, anosov_normals};${SHADER}`;
  await expectTrajectories(system, (await link({ weslSrc: { "main.wesl": main }, libs: [anosov] })).dest);
});

test("WESL's linker takes the whole module", async () => {
  const { dest } = await link({ weslSrc: { "main.wgsl": anosov.modules["k8.wgsl"] } });
  for (const name of publicFunctions(wgsl())) expect(dest).toContain(`fn ${name}(`);
  await expectValid(dest);
});
