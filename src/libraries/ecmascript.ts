import { CAN_REJECT, CANNOT_FAIL, type CallFacts, type Library } from "./library.ts";
import { named } from "./name-patterns.ts";

// https://tc39.es/ecma262

/** The methods of arrays that run a callback at once. Only `map` keeps the promises that it gives. */
const CALLS_BACK =
  /(?:^|\.)(?:forEach|flatMap|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|toSorted)$/;

/** The methods whose names hardly anything but strings, numbers, arrays and dates has. */
const STANDARD_METHOD = named(`
  at concat endsWith flat getTime includes indexOf lastIndexOf localeCompare padEnd padStart pop push
  replace replaceAll reverse shift slice splice split startsWith substring toFixed toISOString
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
    [/^Promise\.\w+$/, { givesPromise: true }],
    [/^Array(?:\.prototype\.map|\.from)$/, { callbacks: "returned" }],
    [/^Array\.fromAsync$/, CAN_REJECT],
    [
      /^(?:Map|Set)(?:\.prototype|\(\))\.forEach$|^(?:Map|Object)\.groupBy$/,
      { callbacks: "dropped" },
    ],
    [new RegExp(`^Array\\.prototype${CALLS_BACK.source}`), { callbacks: "dropped" }],
    [STANDARD_GLOBAL, CANNOT_FAIL],
  ],
};

/** What a method most likely does if its owner is out of sight, given whether it takes a function. */
export function standardMethod(name: string, takesFunction: boolean): CallFacts | undefined {
  if (/^(?:then|catch|finally)$/.test(name)) return { callbacks: "awaited" };
  if (takesFunction && name === "map") return { callbacks: "returned" };
  if (takesFunction && CALLS_BACK.test(name)) return { callbacks: "dropped" };
  return STANDARD_METHOD.test(name) ? CANNOT_FAIL : undefined;
}
