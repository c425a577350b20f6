import fs from "node:fs";
import path from "node:path";
import { FORMATTER_CONFIGURATION } from "../../libraries/conventions.ts";
import { oncePerFile } from "../../syntax/source-file.ts";
import { styleOf } from "../style.ts";

/** How calls are broken into lines, so that a rewrite is judged as the project's formatter will leave it. */
export interface Layout {
  readonly width: number;
  /** Prettier puts each argument on a line of its own if one is a call that takes a function. */
  readonly isFormatted: boolean;
}

const USUAL_WIDTHS = [80, 100, 110, 120];

function settingsIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).flatMap((name) => {
      const isManifest = name === "package.json";
      if (!isManifest && !FORMATTER_CONFIGURATION.test(name)) return [];
      const text = fs.readFileSync(path.join(folder, name), "utf8");
      return !isManifest || /"(?:prettier|oxfmt)"\s*:/.test(text) ? [text] : [];
    });
  } catch (ignored) {
    // What cannot be read says nothing about the layout.
    return [];
  }
}

/** The formatter's configurations from a folder up to its repository's root, the nearest first. */
function settingsAbove(folder: string): string[] {
  const parent = path.dirname(folder);
  const isRoot = parent === folder || fs.existsSync(path.join(folder, ".git"));
  return [...settingsIn(folder), ...(isRoot ? [] : settingsAbove(parent))];
}

/** A formatter would have broken any list or call that is wider than it allows. */
function widestListIn(text: string): number {
  const lists = text.split(/\r?\n/).filter((line) => {
    const code = line.replace(/(["'`]).*?\1|\/[/*].*|^\s*\*.*/g, "");
    return (
      line.length <= 120 &&
      !/\/[/*]|=> \{$/.test(line) &&
      /[({].*, |\(.*\);?$/.test(code) &&
      !/\(\);?$|require\(/.test(line)
    );
  });
  return lists.reduce((widest, line) => Math.max(widest, line.length), 0);
}

export const layoutOf = oncePerFile((file): Layout => {
  const settings = settingsAbove(path.dirname(path.resolve(file.path)));
  if (settings.length === 0) return { width: styleOf(file).width, isFormatted: false };
  const stated = /(?:print|line)Width["']?\s*[:=]\s*(\d+)/.exec(settings.join("\n"))?.[1];
  const widest = stated ? 0 : widestListIn(file.text);
  return {
    width: Number(stated ?? USUAL_WIDTHS.find((width) => width >= widest)),
    isFormatted: true,
  };
});
