// node naga.mjs PACKAGE INPUT.wgsl OUTPUT.spv: what the naga command does, by the package naga-wasm of npm.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [folder, input, output] = process.argv.slice(2);
const naga = await import(pathToFileURL(`${folder}/dist/node.js`));
try {
  const options = { flags: { debug: true, adjustCoordinateSpace: false } };
  writeFileSync(output, naga.translate({ from: "wgsl", to: "spirv", source: readFileSync(input, "utf8"), options }));
} catch (error) {
  console.error((error.formatted ?? error.message).replaceAll(" wgsl:", ` ${input}:`));
  process.exitCode = 1;
}
