const LINTER_COMMAND =
  /[\\/](?:\.bin[\\/](?:eslint|oxlint)|eslint[\\/]bin[\\/]eslint\.js|oxlint[\\/]bin[\\/]oxlint)$/;

/** Whether this process is a linter's command that reads each file once and writes none, unlike an editor. */
export function isSingleRun([, script = "", ...words]: readonly string[]): boolean {
  return (
    LINTER_COMMAND.test(script) && !words.some((word) => /^--(?:fix|lsp|mcp|stdin)/.test(word))
  );
}
