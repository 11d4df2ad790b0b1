// The WGSL module as a library for WESL's linker.

import { type System, SYSTEMS } from "./generated/items.js";
import { wgsl } from "./wgsl.js";

const modules: Record<string, string> = { "lib.wgsl": wgsl() };
for (const system of Object.keys(SYSTEMS) as System[]) modules[`${system}.wgsl`] = wgsl({ system });

/** Put it in `libs`. Then import `anosov::anosov_normal`, or `anosov::fast8::anosov_normal`. */
const bundle = { name: "anosov", edition: "2026_pre", modules };
export default bundle;
