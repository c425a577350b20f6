import type { TestLibrary } from "../library.ts";

// https://www.chaijs.com/api and https://github.com/chaijs/chai-as-promised

export const CHAI: TestLibrary = {
  // It runs no tests, but a global `expect` may be its own.
  runnerPackage: "chai",
  assertsFailure: "throw throws rejected rejectedWith isRejected",
  assertsText: "contain contains include includes",
  assertsClass: "instanceOf instanceof",
  demandsEqual: "expect.to.equal",
  demandsTrue: "expect.to.be.true",
  demandsFalse: "expect.to.be.false",
  holdsForAnyError: `
    assert.exists assert.isOk assert.isDefined assert.isNotNull should.exist expect.to.exist
    expect.to.be.ok expect.to.not.be.null expect.to.not.be.undefined expect.to.be.not.null
    expect.to.be.not.undefined expect.not.to.be.undefined expect.not.to.be.null expect.to.not.be.empty
  `,
  demandsNoError: "should.not.exist expect.to.not.exist expect.to.be.null expect.to.be.undefined",
};
