// The packed tarball, and on it every JavaScript sample of the README and the manual.

import { readFileSync } from "node:fs";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { chromium } from "playwright";
import typegpu from "unplugin-typegpu/vite";
import { build, createServer, type InlineConfig, preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

import { launchOptions, skipsChromium } from "../../scripts/chromium.js";
import { LOCAL, urlOf, watch } from "./browser.js";
import { createProject, PACKAGE, run } from "./project.js";

/** A comment after a `console.log` is what that line must print. */
const samples = ["README.md", "docs/javascript.md", "bindings/js/README.md"]
  .flatMap((path) => [...readFileSync(join(PACKAGE, "../..", path), "utf8").matchAll(/^```js\r?\n(.*?)^```/gms)])
  .map(([, code], index) => ({
    name: `sample${index}`,
    code,
    needsGpu: /navigator\.gpu|WebGPURenderer|tgpu\.init/.test(code),
    prints: [...code.matchAll(/console\.log\(.*\); *\/\/ (.*)/g)].map(([, line]) => line.trim()),
  }));

let project: string;
const inProject = (path: string) => join(project, path);
const node = (...args: string[]) => run(project, process.execPath, ...args);

beforeAll(async () => {
  project = await createProject();
  for (const { name, code } of samples) {
    await writeFile(inProject(`${name}.js`), `${code}\ndocument.title = "done";`);
    await writeFile(inProject(`${name}.mjs`), code);
    const head = `<!doctype html><link rel="icon" href="data:,">`;
    await writeFile(inProject(`${name}.html`), `${head}<script type="module" src="${name}.js"></script>`);
  }
});
afterAll(() => rm(project, { recursive: true }));

test("the WebAssembly is under 250 kB gzipped", async () => {
  expect(gzipSync(await readFile(inProject("node_modules/anosov/dist/anosov.wasm"))).length).toBeLessThan(250_000);
});

test.for(samples.filter(({ needsGpu }) => !needsGpu))("$name runs in Node", async ({ name, prints }) => {
  expect((await node(`${name}.mjs`)).split("\n").slice(0, -1)).toEqual(prints);
});

test("without the WebAssembly, the text still works and a generator says what is missing", async () => {
  const wasm = inProject("node_modules/anosov/dist/anosov.wasm");
  const evaluate = (code: string) => node("--input-type=module", "--eval", code);
  await rename(wasm, `${wasm}.away`);
  try {
    const text = await evaluate(`import { wgsl } from "anosov/wgsl"; console.log(wgsl())`);
    expect(text).toContain("fn anosov_word(");
    const failure = evaluate(`import { Generator } from "anosov"; await Generator.create()`);
    await expect(failure).rejects.toThrow(/cannot load .*anosov\.wasm/);
  } finally {
    await rename(`${wasm}.away`, wasm);
  }
});

test("the types accept right calls and refuse wrong ones", async () => {
  const source = `
    import { Generator } from "anosov";
    import { wgsl } from "anosov/wgsl";
    const rng = await Generator.create({ seed: 42n, system: "fast8" });
    export const samples: Float64Array = rng.sample("f64", 1, { dtype: "f64" });
    export const record = (...args: [GPUDevice, GPUCommandEncoder, GPUBuffer]) => rng.record(...args, "normal");
    // @ts-expect-error
    wgsl({ functions: ["anosov_nothing"] });`;
  await writeFile(inProject("typed.ts"), source);
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2022 --typeRoots none".split(" ");
  expect(await node(join(PACKAGE, "node_modules/typescript/bin/tsc"), ...flags, "typed.ts")).toBe("");
});

describe.skipIf(skipsChromium)("in a Vite project", () => {
  const config = (): InlineConfig => ({ root: project, configFile: false, logLevel: "error" });

  async function visit(url: string, chosen: typeof samples) {
    expect(chosen).not.toEqual([]);
    const browser = await chromium.launch(launchOptions());
    try {
      for (const { name, prints } of chosen) {
        const [page, printed] = [await browser.newPage(), [] as string[]];
        const complaints = watch(page, url);
        page.on("console", (message) => message.type() === "log" && printed.push(message.text()));
        await page.goto(`${url}${name}.html`);
        const hasEnded = async () => complaints.length > 0 || (await page.title()) === "done";
        await expect.poll(hasEnded, { timeout: 300_000 }).toBe(true);
        expect({ name, complaints, printed }).toEqual({ name, complaints: [], printed: prints });
        await page.close();
      }
    } finally {
      await browser.close();
    }
  }

  const forGpu = samples.filter(({ needsGpu }) => needsGpu);

  test("the samples for a GPU run from a build", async () => {
    const input = forGpu.map(({ name }) => inProject(`${name}.html`));
    const plugins = [typegpu({ include: [/sample\d+\.js$/] })];
    await build({ ...config(), plugins, build: { rolldownOptions: { input } } });
    const server = await preview({ ...config(), preview: LOCAL });
    await visit(urlOf(server), forGpu).finally(() => server.close());
  });

  test("the development server finds the WebAssembly", async () => {
    const optimizeDeps = { entries: [`${forGpu[0].name}.html`] };
    const server = await (await createServer({ ...config(), optimizeDeps, server: LOCAL })).listen();
    await visit(urlOf(server), [forGpu[0]]).finally(() => server.close());
  });
});
