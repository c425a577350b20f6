import { checked } from "../project.ts";

/** A repository with one commit on `main`, and the branch `work` checked out. */
export function branched(files) {
  const project = checked(files);
  const commit = () => {
    project.git("add", "--all");
    project.git("commit", "--message=Change");
  };
  project.git("init", "--initial-branch=main");
  commit();
  project.git("checkout", "-b", "work");
  return {
    ...project,
    commit,
    edit(name, from, to) {
      if (!project.read(name).includes(from)) throw new Error(`${name} lacks ${from}`);
      project.write({ [name]: project.read(name).replace(from, to) });
    },
    /** Each as `file rule`. */
    since: (...words: string[]) =>
      project.reports("--since=main", ...words).map((each) => each.replace(/:\d+:\d+ /, " ")),
  };
}

/** Has one error of no-bypassed-catch. */
export const FAULTY = `async function save() {
  throw new Error("full");
}

export async function run() {
  prepare();
  try {
    start();
    return save();
  } catch (error) {
    report(error);
  }
}
`;

export const SOUND = FAULTY.replace("return save", "return await save");
