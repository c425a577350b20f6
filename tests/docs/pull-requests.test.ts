import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { CLI, REPOSITORY } from "../../scripts/package/install.ts";
import { checked } from "../cli/check/project.ts";
import { branched, FAULTY, SOUND } from "../cli/check/since/project.ts";

const PAGE = readFileSync(path.join(REPOSITORY, "docs/pull-requests.md"), "utf8");
const [WHOLE_TREE, STAGED_ONLY] = PAGE.match(/^#!\/bin\/sh\n.*?(?=^```)/gms)!;

/** Lets `npx` find the command, and keeps it from asking a registry. */
function linkCommand({ at }) {
  mkdirSync(at("node_modules/.bin"));
  chmodSync(at(CLI), 0o755);
  symlinkSync(at(CLI), at("node_modules/.bin/catchwise"));
  vi.stubEnv("npm_config_offline", "true");
  vi.stubEnv("npm_config_update_notifier", "false");
}

function hooked(hook) {
  const project = checked({});
  linkCommand(project);
  project.git("init");
  project.write({ ".git/hooks/pre-commit": hook });
  chmodSync(project.at(".git/hooks/pre-commit"), 0o755);
  const commit = (files, ...flags) => {
    project.write(files);
    project.git("add", "--all");
    return project.git("commit", "--message=Change", ...flags);
  };
  return { ...project, commit };
}

test("the workflow annotates what a pull request adds", () => {
  const project = branched({ "old.js": FAULTY });
  linkCommand(project);
  project.write({ "new.js": FAULTY });
  project.commit();
  // GitHub checks out the merge of the pull request, with no branch.
  project.git("update-ref", "refs/remotes/origin/main", "main");
  project.git("checkout", "--detach", "main");
  project.git("merge", "--no-ff", "--message=Merge", "work");
  const { status, stdout } = spawnSync("sh", ["-ec", /- run: (npx .*)/.exec(PAGE)![1]], {
    cwd: project.root,
    encoding: "utf8",
    env: { ...process.env, GITHUB_BASE_REF: "main", GITHUB_WORKSPACE: project.root },
  });
  expect(status).toBe(1);
  expect(stdout.match(/^::error file=[^,]*/gm)).toEqual(["::error file=new.js"]);
});

test.each([
  ["whole tree", WHOLE_TREE],
  ["staged files", STAGED_ONLY],
])("the hook for the %s stops only a commit that adds a fault", (_, hook) => {
  const { commit, git } = hooked(hook);
  commit({ "types.d.ts": "declare const a: 1;\n" });
  commit({ "old.js": FAULTY, "a b.js": SOUND }, "--no-verify");
  commit({ "types.d.ts": "declare const a: 2;\n" });
  commit({ "lib.min.js": "a();\n", "README.md": "Text\n" });
  commit({ "catchwise.json": JSON.stringify({ exclude: ["libs/**"] }), "libs/a.js": SOUND });
  expect(() => commit({ "a b.js": FAULTY })).toThrow("no-bypassed-catch");
  git("rm", "--force", "a b.js");
  commit({});
  expect(git("rev-list", "--count", "HEAD")).toBe("6\n");
});

test("the hooks read the working tree, as the page warns", () => {
  const { commit, write, git } = hooked(WHOLE_TREE);
  commit({ "a.js": SOUND });
  write({ "a.js": FAULTY });
  git("add", "a.js");
  write({ "a.js": SOUND, "untracked.js": FAULTY });
  expect(() => git("commit", "--message=Change")).toThrow("untracked.js");
  write({ ".git/hooks/pre-commit": STAGED_ONLY });
  git("commit", "--message=Change");
  expect(git("show", "HEAD:a.js")).toBe(FAULTY);
});
