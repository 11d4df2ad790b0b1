// The page, built and served as plain files. Its screenshots are left in `screenshots/`.

import { join } from "node:path";

import { type Browser, chromium } from "playwright";
import { build, preview, type PreviewServer } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

import { isForGpu, knownAnswers } from "../../page/answers.js";
import { launchOptions, skipsChromium } from "../../scripts/chromium.js";
import { LOCAL, urlOf, watch } from "./browser.js";
import { PACKAGE } from "./project.js";

const DESKTOP = { width: 1200, height: 900 };
const PHONE = { width: 360, height: 740 };

describe.skipIf(skipsChromium)("the page", () => {
  let server: PreviewServer;
  let browser: Browser;

  beforeAll(async () => {
    const config = { root: join(PACKAGE, "page"), logLevel: "error" } as const;
    await build({ ...config, base: "./" });
    server = await preview({ ...config, base: "/any/folder/", preview: LOCAL });
    browser = await chromium.launch(launchOptions());
  });
  afterAll(() => Promise.all([browser.close(), server.close()]));

  /** `prepare` runs in the page before its own code. */
  async function open(viewport: typeof PHONE, prepare: () => void) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({ viewport, permissions, reducedMotion: "reduce" });
    const complaints = watch(page, urlOf(server));
    await page.addInitScript(prepare);
    await page.goto(urlOf(server));
    const report = () => page.locator("#report:not([aria-busy])").innerText();
    const shoot = (name: string) => page.screenshot({ path: join(PACKAGE, `screenshots/${name}.png`), fullPage: true });
    return { page, complaints, report, shoot };
  }

  test("checks the answers, runs the race and the simulation, and sends nothing", async () => {
    const { page, complaints, report, shoot } = await open(DESKTOP, () => undefined);
    const text = await report();
    expect(text).toContain(`known answers: All ${knownAnswers().filter(isForGpu).length} match.`);
    expect(text).toContain("swiftshader (software, not a GPU)");
    expect(text).toContain("on a software adapter");
    expect(text).not.toMatch(/failed|error|lost/);
    for (const name of ["fast8", "k8", "Philox", "xoshiro", "PCG"]) {
      expect(Number(new RegExp(`${name}\\S* +([\\d.]+)`).exec(text)?.[1])).toBeGreaterThan(0);
    }
    await shoot("desktop");

    const picture = () => page.locator("canvas").screenshot();
    const still = await picture();
    expect((await picture()).equals(still)).toBe(true);
    await page.getByRole("button", { name: "Play" }).click();
    await expect.poll(async () => (await picture()).equals(still), { timeout: 60_000 }).toBe(false);
    await page.getByRole("button", { name: "Pause" }).click();

    await page.getByRole("button", { name: "Copy" }).click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text);
    // Some known answers have extreme parameters, which rightly get a warning.
    expect(complaints.filter((line) => !line.includes("is too coarse for these parameters"))).toEqual([]);
    await page.close();
  });

  test("fits a phone", async () => {
    const { page, shoot } = await open(PHONE, () => undefined);
    await page.getByText(/^Checking|match\.$/).first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
    await shoot("phone");
    await page.close();
  });

  test("reports a device that skips its work", async () => {
    const { page, report } = await open(PHONE, () => {
      // Shaders that do nothing also compile at once.
      const compile = Reflect.get(GPUDevice.prototype, "createShaderModule");
      GPUDevice.prototype.createShaderModule = function ({ code }) {
        const nothing = "@compute @workgroup_size(1) fn main() {}";
        return compile.call(this, { code: code.includes("@compute") ? nothing : code });
      };
    });
    expect(await report()).toMatch(/are wrong\.\n {2}k8 stream 0 0 0: expected 1221489954 .*, got 0 0/);
    await page.close();
  });

  test("explains itself without WebGPU", async () => {
    const removeWebGpu = () => Reflect.deleteProperty(Navigator.prototype, "gpu");
    const { page, complaints, report, shoot } = await open(PHONE, removeWebGpu);
    expect(await report()).toContain("no WebGPU");
    expect(await page.getByRole("alert").innerText()).toContain("This browser does not have WebGPU.");
    expect(await page.locator("canvas").isVisible()).toBe(false);
    await shoot("without-webgpu");
    expect(complaints).toEqual([]);
    await page.close();
  });
});
