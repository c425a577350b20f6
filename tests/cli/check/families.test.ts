import { expect, test } from "vitest";
import { checked } from "./project.ts";

const inHandler = (body, error = "error") =>
  `export function run(id, user) {\n  try { return load(); } catch (${error}) {\n    ${body.replaceAll("error", error)}\n  }\n}\n`;

const WORK = "metrics.count(error.name, 1); audit.record(error, Date.now());";
const MAPPER = `${WORK} if (error instanceof Missing) throw new HttpError(404, "No user", id); throw new HttpError(500, 'Failed', error);`;

const copies = (count, body, name = (index) => `${index}.js`) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [name(index), inHandler(body)]));

function familiesIn(files) {
  const messages = checked(files)
    .results()
    .flatMap((result) => result.messages);
  return messages.filter(({ messageId }) => messageId === "family");
}

test("a family is reported once, with its places and what differs", () => {
  const project = checked({
    "a.js": inHandler(MAPPER),
    "b.ts": inHandler(
      MAPPER.replace('"No user", id', "`No team ${id}`, user.id").replace("'Failed'", '"Failed"'),
      "problem",
    ),
    "c.vue": `<script>\nload().catch((error) => {\n${MAPPER.replace(", id", ', "all"')}\n});\n</script>`,
  });
  const { status, stdout } = project.check();
  expect(status).toBe(0);
  expect(stdout).toContain(
    "This handler is repeated 3 times in 3 files, and only the listed values differ.",
  );
  expect(stdout).toContain(
    'a.js:2:26  "No user", id\n    b.ts:2:26  `No team ${id}`, user.id\n    c.vue:2:14  "No user", "all"\n',
  );
  expect(project.reports()).toEqual(["a.js:2:26 no-duplicate-catch-body"]);
  expect(project.results()[0].messages[0].places[1]).toEqual({
    filePath: project.at("b.ts"),
    line: 2,
    column: 26,
    values: ["`No team ${id}`", "user.id"],
  });
});

test("two copies are a family if they are large", () => {
  const [family] = familiesIn(copies(2, `${WORK} ${MAPPER}`));
  expect(family.message).toContain("repeated 2 times in 2 files. Move it into a shared function.");
});

test("a family replaces the report on copies within one of its files", () => {
  const thrice = ["a", "b", "c"].map((name) => inHandler(MAPPER).replace("run", name)).join("");
  expect(checked({ "a.js": thrice }).reports()).toEqual(["a.js:7:26 no-duplicate-catch-body"]);
  const project = checked({ "a.js": thrice, "b.js": inHandler(MAPPER) });
  expect(project.reports()).toEqual(["a.js:2:26 no-duplicate-catch-body"]);
  expect(project.results()[0].messages[0].places).toHaveLength(4);
});

test("a disable comment takes one handler out of its family", () => {
  const disabled = inHandler(MAPPER).replace(
    "\n",
    "\n// eslint-disable-next-line catchwise/no-duplicate-catch-body\n",
  );
  const families = familiesIn({ ...copies(4, MAPPER), "0.js": disabled });
  expect(families.map(({ places }) => places.length)).toEqual([3]);
});

test.each([
  ["two small copies", copies(2, MAPPER)],
  ["copies in one file", { "a.js": inHandler(MAPPER).replace("export", "").repeat(3) }],
  ["an idiom", copies(9, "if (error instanceof Missing) return null; throw error;")],
  [
    "copies that differ in most of what they say",
    Object.fromEntries(
      ["a", "b", "c"].map((name) => [
        `${name}.js`,
        inHandler(`${WORK} show(${`"${name}", `.repeat(9)}error);`),
      ]),
    ),
  ],
  ["tests", copies(3, MAPPER, (index) => `${index}.test.js`)],
  ["database migrations", copies(3, MAPPER, (index) => `migrations/${index}.js`)],
  ["another class", { ...copies(2, MAPPER), "a.js": inHandler(MAPPER.replace("Missing", "Gone")) }],
  ["another status", { ...copies(2, MAPPER), "a.js": inHandler(MAPPER.replace("404", "410")) }],
  [
    "other codes",
    Object.fromEntries(
      ["A", "B", "C"].map((code) => [
        `${code}.js`,
        inHandler(MAPPER.replace(" instanceof Missing", `.code === "${code}"`)),
      ]),
    ),
  ],
])("no family: %s", (_kind, files) => {
  expect(familiesIn(files)).toEqual([]);
});
