// Builds the package when it is packed, or installed from its folder. For a folder, npm only makes a
// link, so the package's own dependencies have to be installed here.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const run = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

if (!existsSync("node_modules/typescript")) {
  run("npm ci --prefix . --global=false --ignore-scripts --include=dev --no-audit --no-fund");
}
run("node node_modules/typescript/bin/tsc");
