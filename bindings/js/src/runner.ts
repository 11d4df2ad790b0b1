// Runs the crate's plans on a GPUDevice. `Dispatch` in the crate defines the bindings.

import { Cache } from "./cache.js";
import { type Integer, show, unsigned } from "./checks.js";
import { bytes, core, json, send, text } from "./core.js";
import { invalid } from "./error.js";

/** The part of a buffer to write, in bytes. */
export interface BufferRange {
  /** The default is 0. */
  offset?: Integer;
  /** The default is the rest of the buffer. */
  size?: Integer;
}

/** What `core/plan.rs` says about a dispatch. */
interface Dispatch {
  kernel: number;
  offset: number;
  size: number;
  workgroups: number;
  inputs: { binding: number; number: number | null }[];
}

/** The values of `GPUBufferUsage` and `GPUShaderStage`, which are not globals in every runtime. */
const UNIFORM = 0x40;
const STORAGE = 0x80;
const COMPUTE = 0x4;

const LABEL = "anosov";
const BINDINGS = ["uniform", "storage", "storage", "read-only-storage", "read-only-storage", "uniform"] as const;
const LIMITS = [
  "maxBufferSize",
  "maxStorageBufferBindingSize",
  "maxUniformBufferBindingSize",
  "minStorageBufferOffsetAlignment",
  "maxStorageBuffersPerShaderStage",
  "maxComputeInvocationsPerWorkgroup",
  "maxComputeWorkgroupSizeX",
  "maxComputeWorkgroupsPerDimension",
] as const;

/** Debugging tools wrap the objects of WebGPU, so this looks for a member and not for a class. */
function checkObject(name: string, value: unknown, wanted: string, member: string): void {
  if (!(member in Object(value))) throw invalid(`the ${name} must be a ${wanted}, not ${show(value)}`);
}

/** The first byte of the range, and the byte after it. */
export function checkTarget(buffer: GPUBuffer, range: BufferRange): [start: bigint, end: bigint] {
  checkObject("buffer", buffer, "GPUBuffer", "mapAsync");
  if ((buffer.usage & STORAGE) === 0) {
    throw invalid("the buffer does not have the usage STORAGE", "create it with GPUBufferUsage.STORAGE");
  }
  const whole = BigInt(buffer.size);
  const start = unsigned("offset", range.offset ?? 0);
  if (start > whole) throw invalid(`the offset ${show(start)} is past the buffer's ${show(whole)} bytes`);
  const end = start + unsigned("size", range.size ?? whole - start);
  if (end > whole) throw invalid(`the range ends at byte ${show(end)}, past the buffer's ${show(whole)} bytes`);
  if (end > start && end > whole - (whole % 4n)) {
    throw invalid(`the buffer's size, ${show(whole)} bytes, is not a multiple of 4`);
  }
  return [start, end];
}

/** A software adapter gets other sizes of work. The numbers are the same. */
function isHardware(device: GPUDevice): boolean {
  const info = device.adapterInfo as Partial<GPUAdapterInfo> | undefined;
  const names = [info?.architecture, info?.description].join();
  return !info?.isFallbackAdapter && !/swiftshader|llvmpipe|\bwarp\b/i.test(names);
}

export class Runner {
  static readonly #runners = new WeakMap<GPUDevice, Runner>();

  readonly #device: GPUDevice;
  readonly #isHardware: boolean;
  readonly #limits: Float64Array;
  readonly #bindings: GPUBindGroupLayout;
  readonly #layout: GPUPipelineLayout;
  /** These are bound where a kernel has no input, and as the receipt, which nobody reads. */
  readonly #placeholders: GPUBuffer[];
  readonly #pipelines = new Cache<number, GPUComputePipeline>(128);
  /** One cache for each binding. An encoder may still hold an old buffer, so none is destroyed. */
  readonly #inputs = BINDINGS.map(() => new Cache<number, GPUBuffer>(8));

  static of(device: GPUDevice): Runner {
    checkObject("device", device, "GPUDevice", "createComputePipeline");
    const runner = Runner.#runners.get(device) ?? new Runner(device);
    Runner.#runners.set(device, runner);
    return runner;
  }

  private constructor(device: GPUDevice) {
    this.#device = device;
    this.#isHardware = isHardware(device);
    this.#limits = Float64Array.from(LIMITS, (name) => device.limits[name]);
    const entries = BINDINGS.map((type, binding) => ({ binding, visibility: COMPUTE, buffer: { type } }));
    this.#bindings = device.createBindGroupLayout({ label: LABEL, entries });
    this.#layout = device.createPipelineLayout({ label: LABEL, bindGroupLayouts: [this.#bindings] });
    this.#placeholders = BINDINGS.map((_, binding) => this.#upload(binding, new Uint8Array(16)));
  }

  /** Records the plan that `plan` replies with. If that fails, it records nothing. */
  record(encoder: GPUCommandEncoder, target: GPUBuffer, plan: (isHardware: boolean) => number): void {
    checkObject("encoder", encoder, "GPUCommandEncoder", "beginComputePass");
    send(this.#limits);
    const commands = (json(plan(this.#isHardware)) as Dispatch[]).map((dispatch, index) => ({
      pipeline: this.#pipelines.get(dispatch.kernel, () => this.#compile(text(core.plan_source(index)))),
      group: this.#bind(dispatch, index, target),
      workgroups: dispatch.workgroups,
    }));
    if (commands.length === 0) return;
    const pass = encoder.beginComputePass({ label: LABEL });
    for (const { pipeline, group, workgroups } of commands) {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.dispatchWorkgroups(workgroups);
    }
    pass.end();
  }

  #compile(code: string): GPUComputePipeline {
    const module = this.#device.createShaderModule({ label: LABEL, code });
    return this.#device.createComputePipeline({ label: LABEL, layout: this.#layout, compute: { module } });
  }

  #bind({ offset, size, inputs }: Dispatch, index: number, target: GPUBuffer): GPUBindGroup {
    const resources: GPUBufferBinding[] = this.#placeholders.map((buffer) => ({ buffer }));
    // Each dispatch gets its own uniform buffer, because a write through the queue would reach
    // every dispatch of the submission.
    resources[0] = { buffer: this.#upload(0, bytes(core.plan_uniform(index))) };
    resources[1] = { buffer: target, offset, size };
    inputs.forEach(({ binding, number }, input) => {
      const upload = () => this.#upload(binding, bytes(core.plan_input(index, input)));
      resources[binding] = { buffer: number === null ? upload() : this.#inputs[binding].get(number, upload) };
    });
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return this.#device.createBindGroup({ label: LABEL, layout: this.#bindings, entries });
  }

  #upload(binding: number, contents: Uint8Array): GPUBuffer {
    const usage = BINDINGS[binding] === "uniform" ? UNIFORM : STORAGE;
    const buffer = this.#device.createBuffer({ label: LABEL, size: contents.length, usage, mappedAtCreation: true });
    new Uint8Array(buffer.getMappedRange()).set(contents);
    buffer.unmap();
    return buffer;
  }
}
