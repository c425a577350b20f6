export const LIBRARY_IMPORT = `import { matchError, multiCatch, on, otherwise, runCatching } from "catchwise";\n`;

function indented(code: string) {
  return code.replace(/^(?=.)/gm, "  ");
}

export function inFunction(body: string) {
  return `export async function run() {\n${indented(body)}\n}\n`;
}

export function tryCatch(handler: string, head = "catch (e)") {
  return `try {\n  await load();\n} ${head} {\n${handler && `${indented(handler)}\n`}}`;
}

export function inCatch(handler: string, head?: string) {
  return inFunction(tryCatch(handler, head));
}

export function withLibrary(body: string) {
  return LIBRARY_IMPORT + inFunction(body);
}
