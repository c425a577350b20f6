import { CAN_REJECT, CANNOT_FAIL, type CallFacts, type Library } from "./library.ts";
import { named } from "./name-patterns.ts";

// https://tc39.es/ecma262

/** The methods of arrays that run a callback at once, and keep the promises that it gives. */
const KEEPS_RESULTS = /(?:^|\.)(?:map|flatMap|reduce(?:Right)?)$/;

const RUNS_SECOND: CallFacts = { callbacks: "dropped", takesDataFirst: true };

/** Those that drop them. */
const CALLS_BACK = /(?:^|\.)(?:forEach|filter|find(?:Last)?(?:Index)?|some|every|sort|toSorted)$/;

/** The methods whose names hardly anything but strings, numbers, arrays and dates has. */
const STANDARD_METHOD = named(`
  at concat endsWith flat getTime includes indexOf lastIndexOf localeCompare padEnd padStart pop push
  bind reverse shift slice splice split startsWith substring toFixed toISOString
  toLowerCase toString toUpperCase trim unshift join match test has
`);

/** These fail only on unusual arguments, such as a circular object or a malformed pattern. */
const STANDARD_GLOBAL =
  /^(?:Array|Boolean|Date|Map|Math|Number|Object|RegExp|Set|String|Symbol|Weak(?:Map|Set)|JSON|\w*Error|parse(?:Int|Float)|isNaN|isFinite|encodeURI(?:Component)?)(?:(?:\.prototype|\(\))?\.\w+)?$/;

export const ECMASCRIPT: Library = {
  name: "JavaScript",
  modules: /^$/,
  calls: [
    [/^JSON\.parse$/, { canFail: true, errorClass: "SyntaxError" }],
    [/^decodeURI(?:Component)?$/, { canFail: true, errorClass: "URIError" }],
    [/^Promise$/, { givesPromise: true, callbacks: "executed" }],
    [/^Promise\.withResolvers$/, CANNOT_FAIL],
    [/^Promise\.try$/, { givesPromise: true, callbacks: "awaited" }],
    [/^Promise\.any$/, { ...CAN_REJECT, errorClass: "AggregateError" }],
    [/^Promise\.\w+$/, { givesPromise: true }],
    [new RegExp(`^Array\\.prototype${KEEPS_RESULTS.source}`), { callbacks: "returned" }],
    [/^Array\.from$/, { callbacks: "returned", takesDataFirst: true }],
    [
      /^JSON\.stringify$|^String\.prototype\.replace(?:All)?$|^(?:Map|Object)\.groupBy$/,
      RUNS_SECOND,
    ],
    [/^Array\.fromAsync$/, CAN_REJECT],
    [/^(?:Map|Set)(?:\.prototype|\(\))\.forEach$/, { callbacks: "dropped" }],
    [new RegExp(`^Array\\.prototype${CALLS_BACK.source}`), { callbacks: "dropped" }],
    [STANDARD_GLOBAL, CANNOT_FAIL],
  ],
};

/** What a method most likely does if its owner is out of sight, given whether it takes a function. */
export function standardMethod(name: string, takesFunction: boolean): CallFacts | undefined {
  if (/^(?:then|catch|finally)$/.test(name)) return { callbacks: "awaited" };
  if (takesFunction && KEEPS_RESULTS.test(name)) return { callbacks: "returned" };
  if (/^replace(?:All)?$/.test(name)) return RUNS_SECOND;
  if (takesFunction && CALLS_BACK.test(name)) return { callbacks: "dropped" };
  return STANDARD_METHOD.test(name) ? CANNOT_FAIL : undefined;
}
