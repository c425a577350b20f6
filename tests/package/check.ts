import { spawnSync } from "node:child_process";
import { packedTarball } from "./install.ts";

// Both read the very tarball that the tests install.
const CHECKS = [
  ["publint", "--strict", packedTarball()],
  ["attw", packedTarball()],
];

const failed = CHECKS.filter(
  (words) => spawnSync("npx", ["--no", "--", ...words], { stdio: "inherit" }).status !== 0,
);
process.exitCode = failed.length > 0 ? 1 : 0;
