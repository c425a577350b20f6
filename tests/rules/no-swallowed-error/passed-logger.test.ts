import rule from "../../../rules/no-swallowed-error/index.ts";
import { describeRule } from "../harness.ts";

const strictly = (code) => ({ code, options: [{ allowLogOnly: false }] });

describeRule(rule, {
  reported: {
    "the console": strictly("await save().catch(console.error);"),
    "a bound logger": strictly("await save().then(show, logger.warn.bind(logger));"),
    "an alias": strictly("const tell = console.error;\nawait save().catch(tell);"),
    "a clause": strictly(
      'import { multiCatch, otherwise } from "catchwise";\nmultiCatch(save, otherwise(console.error));',
    ),
  },
  silent: {
    "a passed logger by default": "await save().catch(console.error);",
    "another function": strictly("await save().catch(next);"),
    "a reason": strictly("// The next run saves it again.\nawait save().catch(console.error);"),
  },
});
