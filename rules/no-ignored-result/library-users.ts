import path from "node:path";
import { isTestFile } from "../../src/analysis/assertions/test-code.ts";
import { LIBRARY, mayUseLibrary, RUNTIME_LIBRARY } from "../../src/libraries/catchwise/calls.ts";
import { memoisedOnStillDisk } from "../../src/project/disk-memo.ts";
import { configurationText, manifestIn, packageFolderOf } from "../../src/project/manifests.ts";
import { oncePerFile, type SourceFile } from "../../src/syntax/source-file.ts";

const programsWithLibrary = new WeakMap<object, boolean>();

function isInProgram({ types }: SourceFile): boolean {
  if (!types) return false;
  const { program } = types;
  const hasLibrary =
    programsWithLibrary.get(program) ??
    program.getSourceFiles().some(({ fileName }) => fileName.includes(`/${LIBRARY}`));
  programsWithLibrary.set(program, hasLibrary);
  return hasLibrary;
}

/** False for a package that lists what it needs, and has us at most as a tool beside what it ships. */
const mayBeInPackage = memoisedOnStillDisk((folder): boolean => {
  if (folder === "") return true;
  const text = configurationText(path.join(folder, "package.json"));
  if (!text.includes(LIBRARY)) return !/"(?:d|devD|peerD)ependencies"/.test(text);
  if (!text.includes('"dependencies"') || text.includes(RUNTIME_LIBRARY)) return true;
  const { dependencies, peerDependencies } = manifestIn(folder, LIBRARY);
  return [dependencies, peerDependencies].some((listed) => LIBRARY in Object(listed));
});

/** A Result can come from any import. Projects without the library pay for no look at those. */
export const mayMeetResults = oncePerFile(
  (file): boolean =>
    mayUseLibrary(file) ||
    file.importFrom !== undefined ||
    isInProgram(file) ||
    (!isTestFile(file) && mayBeInPackage(packageFolderOf(path.resolve(file.path)) ?? "")),
);
