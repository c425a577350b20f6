import { writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { textReport } from "../../cli/migrate/formatters/text.ts";
import { escapeCommands } from "../../cli/terminal.ts";
import { checked, ERROR } from "./check/project.ts";
import { repository, SITE, SKIPPED_SITE } from "./workspace.ts";

const RAW = /(?![\t\n])[\p{Cc}\p{Bidi_Control}]/u;
const COMMAND = /^\s*::|##\[/m;
const NAME = "::warning::a\n::debug::##[group]\u001B[2J\u202E";

test.each(["text", "concise", "json", "github", "sarif"])("%s passes on no command", (format) => {
  vi.stubEnv("GITHUB_ACTIONS", "true");
  const code = ERROR.replace("return save()", 'return save("##[error]\u009B\u202E")');
  const project = checked({ [`${NAME}.js`]: code, [`${NAME}.ts`]: "try {" });
  const { stdout, stderr } = project.check("--format", format);
  const ours = /^::(?:error file=.*?,title=|notice title=)/gm;
  const output = (format === "github" ? stdout.replace(ours, "") : stdout) + stderr;
  expect(stdout).toContain("no-bypassed-catch");
  expect(stdout + stderr).not.toMatch(RAW);
  expect(output).not.toMatch(COMMAND);
});

test("json keeps the value of what it escapes", () => {
  const project = checked({ [`${NAME}.js`]: ERROR });
  expect(project.results()[0].filePath).toBe(project.at(`${NAME}.js`));
});

test.each([
  ["a\n \t::error::b", "a\n \t\\::error::b"],
  ["a\r::error::b", "a\r\\::error::b"],
  ["a ###[error]", "a ###\\[error]"],
  ["#\u200B#[error]", "#\u200B#\\[error]"],
  ["a::b #[c]", "a::b #[c]"],
])("the commands in %j are escaped", (text, escaped) => {
  expect(escapeCommands(text)).toBe(escaped);
});

const ODD_SITE = SITE.replace(
  "  try {",
  "  /* \u001B[2J\u202E\n  ::error::a ##[error] */\n  try {",
);

test("a piped diff keeps its bytes, with commands switched off around it", () => {
  vi.stubEnv("GITHUB_ACTIONS", "true");
  const project = repository({ "a.js": ODD_SITE, [`${NAME}.js`]: SKIPPED_SITE });
  const { stdout } = project.migrate("--dry", "--all");
  expect(stdout).toMatch(/^::stop-commands::/);
  const rest = stdout.replace(/^::stop-commands::(.+)\n[^]*\n::\1::\n/, "");
  expect(rest).not.toMatch(COMMAND);
  expect(rest).not.toMatch(RAW);
  writeFileSync(project.at("change.diff"), stdout);
  project.git("apply", "change.diff");
  expect(project.read("a.js")).toMatch(/\u202E\n {2}::error::a ##\[error\][^]*multiCatch/);
});

test("a diff that is shown has symbols for control characters, and none for line ends", () => {
  vi.stubEnv("NO_COLOR", "");
  vi.stubEnv("FORCE_COLOR", "1");
  const [before, after] = ["a\r\n\u001B[2J\u202E\r\n", "b\r\n\u001B[2J\u202E\r\n"].map((text) =>
    Buffer.from(text),
  );
  const files = [{ path: "a.js", status: "would-rewrite", sites: [], before, after }];
  const text = textReport({ files, passedOver: {} } as any, { mode: "dry", rewrite: {} } as any);
  expect(text).toContain("\n ␛[2J\uFFFD\n");
});
