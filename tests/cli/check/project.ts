import { workspace } from "../workspace.ts";

/** An error in every config, on line 2 at column 29. */
export const ERROR = `async function save() {}
function a() { try { return save(); } catch (error) { report(error); } }
`;

/** A warning in every config, on line 3. */
export const WARNING = `try { load(); } catch (error) {
  if (error instanceof RangeError) return fallback(error);
  if (error instanceof TypeError) return fallback(error);
  throw error;
}
`
  .replace(/^/, "function b() { ")
  .replace(/\n$/, " }\n");

export function checked(files, tools: string[] = []) {
  const project = workspace(files, tools);
  const check = (...words: string[]) => project.cli("check", ...words);
  const results = (...words: string[]) => JSON.parse(check("--format=json", ...words).stdout);
  /** Each as `file:line:column rule`. */
  const reports = (...words: string[]) =>
    results(...words).flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, column, ruleId }) =>
          `${filePath.slice(project.root.length + 1)}:${line}:${column} ${ruleId?.replace("catchwise/", "")}`,
      ),
    );
  return { ...project, check, results, reports };
}
