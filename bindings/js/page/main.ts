// Runs the parts of the page in order, and writes what they find into the page and its report.

import { version } from "../package.json";
import { gpuChecker, isForGpu, knownAnswers, title } from "./answers.js";
import { isSoftware } from "./gpu.js";
import { type Controls, createMagnet } from "./magnet.js";
import { CONTENDERS, race, ROUNDS } from "./race.js";

function element(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

function add<Tag extends keyof HTMLElementTagNameMap>(parent: Element, tag: Tag, textContent = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent }));
}

function report(line: string): void {
  element("report").append(`${line}\n`);
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function openDevice(): Promise<GPUDevice> {
  if (!isSecureContext) throw new Error("Browsers offer WebGPU only to pages from HTTPS or from localhost.");
  if (!(navigator.gpu as GPU | undefined)) throw new Error("This browser does not have WebGPU.");
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: "high-performance" });
  if (!adapter) throw new Error("This browser has WebGPU, but it found no graphics card that it can use.");
  const device = await adapter.requestDevice();

  const { vendor, architecture, device: model, description } = device.adapterInfo;
  const name = [vendor, architecture, model, description].filter(Boolean).join(" ") || "an unnamed adapter";
  const label = isSoftware(device.adapterInfo) ? `${name} (software, not a GPU)` : name;
  Object.assign(element("adapter"), { textContent: label, hidden: false });
  report(`adapter: ${label}`);

  // An error in the simulation would come back with every frame.
  device.addEventListener("uncapturederror", ({ error }) => report(`WebGPU error: ${error.message}`), { once: true });
  void device.lost.then(({ message }) => report(`The device was lost: ${message}`));
  return device;
}

/** The magnet would take time from the race, and a software adapter has none to spare. */
let isDeviceBusy = false;

async function startMagnet(device: GPUDevice): Promise<void> {
  const canvas = element("magnet") as HTMLCanvasElement;
  const slider = element("temperature") as HTMLInputElement;
  const controls: Controls = { temperature: 0 };
  let isPaused = matchMedia("(prefers-reduced-motion)").matches;

  const update = () => {
    controls.temperature = slider.valueAsNumber;
    element("degrees").textContent = slider.valueAsNumber.toFixed(2);
    element("pause").textContent = isPaused ? "Play" : "Pause";
  };
  update();
  slider.oninput = update;
  element("pause").onclick = () => {
    isPaused = !isPaused;
    update();
  };
  canvas.onpointerdown = canvas.onpointermove = ({ buttons, offsetX, offsetY }) => {
    controls.pointer = buttons ? [offsetX / canvas.clientWidth, offsetY / canvas.clientHeight] : undefined;
  };
  canvas.onpointerup = canvas.onpointerleave = () => (controls.pointer = undefined);

  const drawFrame = await createMagnet(device, canvas);
  // The first picture already has vortices.
  await drawFrame(controls, 60);
  const animate = async () => {
    for (;;) {
      await new Promise(requestAnimationFrame);
      if (!isPaused && !isDeviceBusy) await drawFrame(controls);
    }
  };
  animate().catch((error: unknown) => report(`The simulation stopped: ${messageOf(error)}`));
}

async function checkAnswers(device: GPUDevice): Promise<void> {
  const [answers, verdict, check] = [knownAnswers().filter(isForGpu), element("verdict"), gpuChecker(device)];
  const squares = answers.map((answer) => Object.assign(add(element("answers"), "span"), { title: title(answer) }));
  const faults = [];
  for (const [index, answer] of answers.entries()) {
    verdict.textContent = `Checking ${index + 1} of ${answers.length}…`;
    const fault = await check(answer).catch((error: unknown) => `${title(answer)}: ${messageOf(error)}`);
    squares[index].className = fault === undefined ? "right" : "wrong";
    if (fault !== undefined) faults.push(fault);
  }
  const isRight = faults.length === 0;
  verdict.textContent = isRight ? `All ${answers.length} match.` : `${faults.length} of ${answers.length} are wrong.`;
  verdict.classList.add(isRight ? "right" : "wrong");
  report(`known answers: ${verdict.textContent}`);
  for (const fault of faults) report(`  ${fault}`);
}

function addRaceRows() {
  return CONTENDERS.map(({ name, isOurs, period }) => {
    const row = add(element("race"), "tr");
    row.classList.toggle("ours", isOurs);
    add(row, "th", name);
    add(add(row, "td", "2"), "sup", period);
    return { bar: Object.assign(add(add(row, "td"), "div"), { className: "bar" }), figure: add(row, "td") };
  });
}

async function runRace(device: GPUDevice, rows: ReturnType<typeof addRaceRows>): Promise<void> {
  const status = element("race-status");
  status.textContent = "Racing…";
  for await (const speeds of race(device)) {
    // The slowest gets two significant digits.
    const decimals = Math.max(0, Math.ceil(10 - Math.log10(Math.min(...speeds))));
    rows.forEach(({ bar, figure }, index) => {
      bar.style.width = `${(100 * speeds[index]) / Math.max(...speeds)}%`;
      figure.textContent = (speeds[index] / 1e9).toFixed(decimals);
    });
  }
  const isOnCpu = isSoftware(device.adapterInfo);
  status.textContent = `Each figure is the median of ${ROUNDS} runs.`;
  if (isOnCpu) status.append(" This adapter is software, so they say little about a GPU.");
  report(`billions of words a second in a shader${isOnCpu ? ", on a software adapter" : ""}:`);
  CONTENDERS.forEach(({ name }, index) => report(`  ${name.padEnd(15)}${rows[index].figure.textContent}`));
}

async function run(device: GPUDevice): Promise<void> {
  const rows = addRaceRows();
  await startMagnet(device).catch((error: unknown) => report(`The simulation failed: ${messageOf(error)}`));
  isDeviceBusy = isSoftware(device.adapterInfo);
  await checkAnswers(device);
  isDeviceBusy = true;
  await runRace(device, rows).catch((error: unknown) => {
    element("race-status").textContent = `The race failed: ${messageOf(error)}`;
    report(element("race-status").textContent);
  });
  isDeviceBusy = false;
}

function explain(error: unknown): void {
  element("reason").textContent = messageOf(error);
  element("missing").hidden = false;
  for (const section of document.querySelectorAll<HTMLElement>(".needs-gpu")) section.hidden = true;
  report(`no WebGPU: ${messageOf(error)}`);
}

element("copy").onclick = async () => {
  try {
    await navigator.clipboard.writeText(element("report").textContent);
    element("copy").textContent = "Copied";
  } catch {
    getSelection()?.selectAllChildren(element("report"));
    element("copy").textContent = "Selected: copy it by hand";
  }
};

report(`anosov ${version}`);
report(`browser: ${navigator.userAgent}`);
await openDevice().then(run, explain);
element("report").removeAttribute("aria-busy");
