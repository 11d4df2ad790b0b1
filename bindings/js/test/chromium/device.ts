import { afterEach, beforeEach, expect } from "vitest";

const adapter = await navigator.gpu.requestAdapter();
if (!adapter) throw new Error("Chromium has no WebGPU adapter");

/** A test fails if it causes a validation error on this device. */
export const device = await adapter.requestDevice();
beforeEach(() => device.pushErrorScope("validation"));
afterEach(async () => expect((await device.popErrorScope())?.message).toBeUndefined());
