import path from "node:path";

export const EXTENSIONS = [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts"];

export function hasSourceExtension(file: string): boolean {
  return EXTENSIONS.includes(path.extname(file).toLowerCase());
}

/** Also `styles.d.css.ts`, which declares a file of another kind. */
export function isDeclaration(file: string): boolean {
  return /\.d\.(?:[cm]?ts|(?:css|json|html)\.ts)$/i.test(file);
}

/** Seen from the working folder, so that someone who works inside `node_modules` still can. */
export function isInstalled(file: string): boolean {
  return path.relative("", file).split(path.sep).includes("node_modules");
}
