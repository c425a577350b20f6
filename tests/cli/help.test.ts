import { expect, test } from "vitest";
import { workspace } from "./workspace.ts";

const COMMANDS = ["check", "migrate", "throws", "explain"];

test.each(["--help", "-h", "help"])("%s prints an overview of the commands", (word) => {
  const { status, stdout, stderr } = workspace({}).cli(word);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout.match(/^Usage.*/gm)).toEqual(["Usage: catchwise <command> [options]"]);
  expect(stdout.match(/(?<=^ {2})[a-z]+(?= \[)/gm)).toEqual(COMMANDS);
});

test("with no arguments, the overview goes to standard error and the exit code is 2", () => {
  const { cli } = workspace({});
  expect(cli()).toMatchObject({
    status: 2,
    stdout: "",
    stderr: `error: No command given.\n\n${cli("--help").stdout}`,
  });
});

test.each(COMMANDS)("%s has its own help", (name) => {
  const { cli } = workspace({});
  const { status, stdout } = cli(name, "--help");
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`^Usage: catchwise ${name} .*\\nExit codes:`, "s"));
  expect(cli("help", name).stdout).toBe(stdout);
  const [summary] = new RegExp(`^ {2}${name} .*?\\n\\n`, "ms").exec(cli("--help").stdout)!;
  expect(summary.match(/--[\w-]+/g)).toEqual(stdout.match(/(?<=^ {2})--[\w-]+/gm));
});
