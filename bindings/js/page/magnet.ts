// The live simulation.

import { Generator } from "anosov";
import { wgsl } from "anosov/wgsl";

import { bind, compile, isSoftware, storage, submit, tables } from "./gpu.js";
import grid from "./grid.wgsl?raw";
import step from "./magnet.wgsl?raw";
import picture from "./picture.wgsl?raw";

export interface Controls {
  temperature: number;
  /** Where the visitor heats the magnet, from 0 to 1 across the canvas. */
  pointer?: [x: number, y: number];
}

/** Returns a function that moves the magnet ahead by one frame, and draws it. */
export async function createMagnet(device: GPUDevice, canvas: HTMLCanvasElement) {
  const isSmall = isSoftware(device.adapterInfo) || canvas.clientWidth < 600;
  const width = isSmall ? 192 : 384;
  const height = 8 * Math.max(1, Math.round((width * canvas.clientHeight) / canvas.clientWidth / 8) || 1);
  const common = `const SIZE = vec2<i32>(${width}, ${height});\n${grid}`;
  [canvas.width, canvas.height] = [4 * width, 4 * height];
  canvas.style.aspectRatio = `${width} / ${height}`;

  const context = canvas.getContext("webgpu");
  if (!context) throw new Error("The canvas does not support WebGPU.");
  const format = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format });
  const module = device.createShaderModule({ code: common + picture });
  const stages = { vertex: { module }, fragment: { module, targets: [{ format }] } };
  const painter = await device.createRenderPipelineAsync({ layout: "auto", ...stages });
  const advance = await compile(device, common + step + wgsl({ functions: ["anosov_normal"], tables }));

  const count = width * height;
  const [controls, states] = [storage(device, 16), storage(device, 32 * count)];
  const [sites, spare] = [storage(device, 16 * count), storage(device, 16 * count)];
  const rng = await Generator.create({ seed: 1997 });
  submit(device, (encoder) => {
    rng.record(device, encoder, sites, `uniform:${-Math.PI},${Math.PI}`);
    rng.recordStates(device, encoder, states);
  });

  return ({ temperature, pointer = [-9, -9] }: Controls, pairsOfSteps = 3) => {
    device.queue.writeBuffer(controls, 0, Float32Array.of(...pointer, temperature));
    submit(device, (encoder) => {
      for (let pair = 0; pair < pairsOfSteps; pair++) {
        advance(encoder, [controls, sites, spare, states], width / 8, height / 8);
        advance(encoder, [controls, spare, sites, states], width / 8, height / 8);
      }
      const view = context.getCurrentTexture().createView();
      const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }] });
      pass.setPipeline(painter);
      pass.setBindGroup(0, bind(device, painter, [sites]));
      pass.draw(3);
      pass.end();
    });
    return device.queue.onSubmittedWorkDone();
  };
}
