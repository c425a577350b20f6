import { spawnSync } from "node:child_process";
import { CLI } from "../../../scripts/package/install.ts";
import { checked } from "../check/project.ts";

/** A project whose commands can also be run from a folder inside it. */
export function configured(config, files) {
  const text = typeof config === "string" ? config : JSON.stringify(config);
  const project = checked({ ...(config && { "catchwise.json": text }), ...files });
  const cliIn = (folder, ...words) =>
    spawnSync(process.execPath, [project.at(CLI), ...words], {
      cwd: project.at(folder),
      encoding: "utf8",
    });
  /** Each as `file rule severity`. */
  const levelsIn = (folder, ...words) =>
    JSON.parse(cliIn(folder, "check", "--format=json", ...words).stdout).flatMap(
      ({ filePath, messages }) =>
        messages.map(
          ({ ruleId, severity }) =>
            `${filePath.slice(project.root.length + 1)} ${ruleId?.replace("catchwise/", "")} ${severity}`,
        ),
    );
  return { ...project, cliIn, levelsIn, levels: (...words) => levelsIn(".", ...words) };
}
