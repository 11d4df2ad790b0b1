// Builds `dist/`: the WebAssembly, then the text of the WGSL module, then the JavaScript and its types.

import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { itemsSource } from "./items.js";

const TARGET = "wasm32-unknown-unknown";

/**
 * @param {string} program
 * @param {string[]} args
 */
function run(program, ...args) {
  // Flags in the environment are meant for this machine, and would replace those of .cargo/config.toml.
  const env = { ...process.env, RUSTFLAGS: undefined, CARGO_ENCODED_RUSTFLAGS: undefined };
  // `npm pack` prints its result on standard output, so the build must not.
  const { status, error } = spawnSync(program, args, { env, stdio: ["ignore", process.stderr, "inherit"] });
  if (error) console.error(`error: cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(1);
}

process.chdir(join(import.meta.dirname, ".."));
run("bash", "../../tests/with-target", TARGET, "cargo", "build", "--release", "--target-dir", "target");
const wasm = readFileSync(`target/${TARGET}/release/anosov_js.wasm`);

mkdirSync("src/generated", { recursive: true });
writeFileSync("src/generated/items.ts", await itemsSource(wasm));

rmSync("dist", { recursive: true, force: true });
run(process.execPath, "node_modules/typescript/bin/tsc", "--project", "src", "--noCheck");
writeFileSync("dist/anosov.wasm", wasm);
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(`../../${licence}`, `dist/${licence}`);
