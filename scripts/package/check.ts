import { spawnSync } from "node:child_process";
import { packedTarball } from "./install.ts";

// Both read the very tarballs that the tests install.
const CHECKS = [packedTarball("catchwise"), packedTarball("catchwise-runtime")].flatMap(
  (tarball) => [
    ["publint", "--strict", tarball],
    ["attw", tarball],
  ],
);

const failed = CHECKS.filter(
  (words) => spawnSync("npx", ["--no", "--", ...words], { stdio: "inherit" }).status !== 0,
);
process.exitCode = failed.length > 0 ? 1 : 0;
