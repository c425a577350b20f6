import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { filesOf, unpacked } from "../../scripts/package/install.ts";

const proseOf = (file) => fs.readFileSync(file, "utf8").replace(/^ *```.*?^ *```/gms, "");

/** A page's anchors, as GitHub and npm make them from its headings. */
function anchorsOf(file) {
  return Array.from(proseOf(file).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function linksOf(page) {
  const links = proseOf(page)
    .replace(/`[^`\n]*`/g, "")
    .matchAll(/\]\(([^)\s]+)\)|^\[.+\]: (\S+)/gm);
  return Array.from(links, ([, inline, defined]) => inline ?? defined).filter(
    (link) => !/^\w+:/.test(link),
  );
}

function leadsSomewhere(page, link) {
  const [name, anchor] = link.split("#");
  const target = name ? path.resolve(path.dirname(page), name) : page;
  return fs.existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(["catchwise", "catchwise-runtime"] as const)("no link in %s is dead", (name) => {
  const links = filesOf(name)
    .filter((page) => page.endsWith(".md") && !page.startsWith("dist"))
    .flatMap((page) => linksOf(path.join(unpacked(name), page)).map((link) => [page, link]));
  expect(links.length).toBeGreaterThan(5);
  expect(
    links.filter(([page, link]) => !leadsSomewhere(path.join(unpacked(name), page), link)),
  ).toEqual([]);
});
