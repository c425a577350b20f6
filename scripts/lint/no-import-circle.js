import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const known = new Map();

function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^\..*\.ts$/.test(fileName))
    .map(({ fileName, pos }) => ({ target: path.resolve(file, "..", fileName), offset: pos }));
}

function targetsOf(file) {
  const stamp = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (stamp === undefined) return [];
  if (known.get(file)?.stamp !== stamp) {
    known.set(file, { stamp, imports: importsIn(file, fs.readFileSync(file, "utf8")) });
  }
  return known.get(file).imports.map(({ target }) => target);
}

function routeTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const target of targetsOf(file)) {
    const route = routeTo(goal, target, seen);
    if (route) return [file, ...route];
  }
  return undefined;
}

/** Unlike the `no-cycle` of the import plugins, this counts imports of types too. */
export default {
  meta: { schema: [], messages: { circle: "This import leads back here: {{route}}." } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const seen = new Set();
      for (const { target, offset } of importsIn(filename, sourceCode.text)) {
        const route = routeTo(filename, target, seen)?.map((file) => path.relative(cwd, file));
        if (!route) continue;
        const loc = sourceCode.getLocFromIndex(offset);
        context.report({ loc, messageId: "circle", data: { route: route.join(" → ") } });
      }
    },
  }),
};
