// How the tests and the benchmark start Chromium. CHROMIUM names the program if it is not `chromium`.

import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";

export const skipsChromium = (process.env.ANOSOV_SKIP ?? "").split(",").some((name) => name.trim() === "chromium");

const OFFLINE = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

/** WebGPU on SwiftShader. A canvas shows its frames only if the compositor runs there too. */
export const SOFTWARE = [
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-angle=swiftshader",
];

/**
 * The options for Playwright's `launch`.
 * @param {string[]} flags
 */
export function launchOptions(flags = SOFTWARE) {
  const name = process.env.CHROMIUM ?? "chromium";
  const folders = [...(process.env.PATH ?? "").split(delimiter), "."];
  const executablePath = folders.map((folder) => resolve(folder, name)).find((path) => existsSync(path));
  if (executablePath === undefined) {
    throw new Error(`${name} is missing. Install it, set CHROMIUM to a Chrome, or set ANOSOV_SKIP=chromium.`);
  }
  return { executablePath, args: [...OFFLINE, ...flags] };
}
