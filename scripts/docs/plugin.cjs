// eslint-doc-generator can only `require` a package's main entry, and ours is the library.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- this file must be CommonJS
module.exports = require("../../rules/index.ts").default;
