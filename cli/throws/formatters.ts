import { displayPath } from "../paths.ts";
import { printableJson, colorsFor, printable, shortened, type Colors } from "../terminal.ts";
import type { Listing, Thrown } from "./list-file.ts";

/** The text names this many of the calls that were not followed. JSON has them all. */
const MOST_UNKNOWN = 8;

function titleOf({ name, status }: Thrown): string {
  return status === undefined ? name : `${name} (${status})`;
}

function placeText({ path }: Thrown): string {
  const origin = path.at(-1);
  const calls = shortened(path.slice(0, -1).map(({ name }) => name));
  const through = calls.length > 0 ? `, through ${calls.join(" > ")}` : "";
  return origin ? `${displayPath(origin.path)}:${origin.line}${through}` : "";
}

function listingText(
  { path, line, name, throws, unknown }: Listing,
  { bold, dim }: Colors,
): string {
  const width = Math.max(0, ...throws.map((thrown) => titleOf(thrown).length));
  const more = unknown.length > MOST_UNKNOWN ? " and more" : "";
  const lines = [
    `${printable(displayPath(path))}:${line} ${bold(printable(name))}`,
    ...throws.map(
      (thrown) => `  ${printable(`${titleOf(thrown).padEnd(width)}  ${placeText(thrown)}`)}`,
    ),
  ];
  if (unknown.length > 0)
    lines.push(
      dim(`  not followed: ${printable(unknown.slice(0, MOST_UNKNOWN).join(", "))}${more}`),
    );
  if (lines.length === 1) lines.push(dim("  nothing"));
  return `${lines.join("\n")}\n`;
}

export function textList(listings: readonly Listing[]): string {
  const colors = colorsFor(process.stdout);
  if (listings.length === 0) return "Found no exported function.\n";
  return listings.map((listing) => listingText(listing, colors)).join("\n");
}

export function jsonList(listings: readonly Listing[]): string {
  const list = listings.map(({ path: filePath, line, name, throws, unknown }) => ({
    filePath,
    line,
    name,
    throws: throws.map((thrown) => ({
      ...thrown,
      path: thrown.path.map((step) => ({ filePath: step.path, line: step.line })),
    })),
    unknown,
  }));
  return printableJson(list);
}
