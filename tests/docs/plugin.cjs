// eslint-doc-generator can only `require` a package's main entry, and ours is the library.
module.exports = require("../../rules/index.ts").default;
