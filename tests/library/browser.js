// Runs each job's shader on its buffers, and posts what came of them.

async function run(device, { source, buffers, workgroups }) {
  const module = device.createShaderModule({ code: source });
  const { messages } = await module.getCompilationInfo();
  if (messages.length > 0) {
    throw new Error(messages.map(({ lineNum, message }) => `${lineNum}: ${message}`).join("\n"));
  }
  const pipeline = await device.createComputePipelineAsync({ layout: "auto", compute: { module } });
  const { STORAGE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const bound = buffers.map((words) => {
    const buffer = device.createBuffer({ size: 4 * words.length, usage: STORAGE | COPY_SRC | COPY_DST });
    device.queue.writeBuffer(buffer, 0, new Uint32Array(words));
    return buffer;
  });
  const entries = bound.map((buffer, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(workgroups);
  pass.end();
  const copies = bound.map((buffer) => {
    const copy = device.createBuffer({ size: buffer.size, usage: MAP_READ | COPY_DST });
    encoder.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size);
    return copy;
  });
  device.queue.submit([encoder.finish()]);
  await Promise.all(copies.map((copy) => copy.mapAsync(GPUMapMode.READ)));
  return copies.map((copy) => [...new Uint32Array(copy.getMappedRange())]);
}

async function report() {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const jobs = await (await fetch("jobs.json")).json();
  return { results: await Promise.all(jobs.map((job) => run(device, job))) };
}

const body = JSON.stringify(await report().catch((error) => ({ error: String(error) })));
await fetch("report", { method: "POST", body });
