import fc from "fast-check";
import { WORLD } from "./harness.ts";

type Code = fc.Arbitrary<string>;

/** How the paths of one generated `try` tend to end. Mixing them freely would mostly give skips. */
type Ending = "return" | "assign" | "throw" | "none" | "any";

interface Setting {
  isAsync: boolean;
  isTyped: boolean;
  inLoop: boolean;
  ending: Ending;
  /** The family that values come from, so that a declared type can fit them. */
  values: "number" | "outcome" | "mixed";
}

const pick = fc.constantFrom;
const rarely = (code: Code, weight = 5): Code =>
  fc.oneof({ weight, arbitrary: fc.constant("") }, { weight: 1, arbitrary: code });
const template = (parts: Code[], join: (...parts: string[]) => string): Code =>
  fc.tuple(...parts).map((values) => join(...values));
const lines = (...parts: string[]) => parts.filter(Boolean).join("\n");
const block = (body: string) => `{\n${body.replace(/^(?=.)/gm, "  ")}\n}`;
const label = fc.nat(99).map((number) => `"step ${number}"`);
const comment = rarely(fc.nat(999).map((number) => `// comment ${number}`));

function value({ isAsync, isTyped, values }: Setting): Code {
  const numbers = [
    "risky()",
    "use(3)",
    "7",
    "0",
    "flag ? 1 : 2",
    ...(isAsync ? ["await later()", "await riskyLater()"] : []),
  ];
  const outcomes = ['({ kind: "ok", size: risky() })', '({ kind: "failed" })', '"skipped"'];
  const others = [
    "undefined",
    "null",
    "false",
    "[]",
    ...(isTyped && !isAsync ? [] : ["later()", "riskyLater()"]),
  ];
  if (values === "mixed") return pick(...numbers, ...outcomes, ...others);
  return pick(...(values === "number" ? numbers : outcomes));
}

function effect({ isAsync, isTyped }: Setting, inHandler: boolean): Code {
  const plain = [
    "note(%);",
    "note(%, x);",
    "later(%);",
    "risky(%);",
    "count += 1;",
    "shared.total += 1;",
    "note(%, shared.total);",
  ];
  const narrowing = [
    "use(box.size);",
    "use(maybe);",
    "box.size = 4;",
    "maybe = 5;",
    "if (!box.size) stop(%);",
  ];
  const choices = [
    ...plain,
    ...(isAsync ? ["await later(%);", "await riskyLater(%);"] : []),
    ...(inHandler ? ["note(%, error);", "note(%, error);"] : []),
  ];
  const statement = fc.oneof(
    { weight: isTyped ? 12 : 20, arbitrary: pick(...choices) },
    { weight: 1, arbitrary: pick(...narrowing) },
  );
  return template([statement, label], (text, name) => text.replace("%", name));
}

function closing(setting: Setting, inHandler: boolean): Code {
  const returns = template([value(setting)], (text) => `return ${text};`);
  const assigns = template([value(setting)], (text) => `x = ${text};`);
  const throws = pick(
    'throw new RangeError("wrapped");',
    ...(inHandler
      ? [
          "throw error;",
          "stop(error);",
          "command.error(error);",
          'throw new Disk("mapped", { cause: error });',
        ]
      : []),
  );
  const jumps = setting.inLoop ? ["break;", "continue;"] : [];
  const any = fc.oneof(returns, assigns, throws, pick("", "return;", ...jumps));
  const none = fc.constant("");
  const usual = { return: returns, assign: assigns, throw: inHandler ? throws : none, none, any }[
    setting.ending
  ];
  return fc.oneof(
    { weight: 10, arbitrary: usual },
    { weight: inHandler ? 3 : 0, arbitrary: throws },
    { weight: 1, arbitrary: any },
  );
}

function body(setting: Setting, inHandler: boolean): Code {
  const end = closing(setting, inHandler);
  const branching = template(
    [end, end],
    (first, second) => `if (flag) ${block(first)} else ${block(second)}`,
  );
  const earlyExit = rarely(
    template([end], (text) => `if (count > 0 && flag) ${block(text)}`),
    12,
  );
  const effects = fc
    .array(effect(setting, inHandler), { maxLength: 2 })
    .map((items) => lines(...items));
  return template(
    [
      comment,
      effects,
      earlyExit,
      fc.oneof({ weight: 8, arbitrary: end }, { weight: 1, arbitrary: branching }),
    ],
    lines,
  );
}

const classTest = pick("Net", "Timeout", "Disk", "errors.Disk", "RangeError", "Error").map(
  (name) => `error instanceof ${name}`,
);
const extra = pick(
  "flag",
  "!flag",
  "count === 0",
  "shared.total === 1",
  "use(1) > 0",
  "(flag || count > 0)",
  "maybe !== undefined",
  "shared.renewal",
  "(shared.renewal || flag)",
  "renewalFor(error)",
);
const test = fc.oneof(
  { weight: 10, arbitrary: classTest },
  template([classTest, classTest], (first, second) => `${first} || ${second}`),
  template([classTest, extra], (first, second) => `${first} && ${second}`),
  template([extra, classTest], (first, second) => `${first} && ${second}`),
  template([classTest, classTest, extra], (a, b, c) => `(${a} || ${b}) && ${c}`),
  template([classTest], (text) => `!(${text})`),
  template([classTest, extra], (first, second) => `!(${first}) || ${second}`),
  pick('error instanceof Net && error.host === "a"', "isCoded(error)", 'error === "text"', "flag"),
  // The owners `account` and `driver` are there only if `flag` is set.
  pick(
    "renewalFor(error)",
    "error instanceof Net && error.host === account.host",
    "error instanceof driver.Disk",
  ),
);

const fieldTest = pick(
  'error.host === "a"',
  '"b" === error.host',
  'error.host !== "a"',
  'error.message === "far" && error.host === "b"',
  'error.message === "net" || error.message === "timeout"',
  "error.response?.status === 404",
  "error.host === account.host",
);

/** Tests of the fields of a `Net`, and what follows them. */
function fieldCascade(setting: Setting): Code {
  const inner = body(setting, true);
  const row = template([comment, fieldTest, inner], (remark, condition, text) =>
    lines(remark, `if (${condition}) ${block(text)}`),
  );
  const rest = fc.oneof(
    fc.constant(""),
    inner.map((text) => `\n${text}`),
    inner.map((text) => ` else ${block(text)}`),
  );
  return template(
    [rarely(row, 1), row, rest],
    (first, second, last) => lines(first, second) + last,
  );
}

function handler(setting: Setting): Code {
  return fc.oneof(
    { weight: 12, arbitrary: cascadeHandler(setting) },
    {
      weight: 1,
      arbitrary: fieldCascade(setting).map(
        (text) => `if (!(error instanceof Net)) throw error;\n${text}`,
      ),
    },
  );
}

function cascadeHandler(setting: Setting): Code {
  const layout = { comment, isChained: fc.boolean(), isBare: fc.boolean(), repeats: fc.nat(5) };
  const nested = { test: fc.constant("error instanceof Net"), body: fieldCascade(setting) };
  const branch = fc.oneof(
    { weight: 5, arbitrary: fc.record({ ...layout, test, body: body(setting, true) }) },
    { weight: 1, arbitrary: fc.record({ ...layout, ...nested }) },
  );
  const cascade = fc.array(branch, { minLength: 1, maxLength: 3 }).map((branches) =>
    branches
      .map((item, index) => {
        const text = item.repeats === 0 ? branches[Math.max(0, index - 1)].body : item.body;
        const isBare = item.isBare && /^[^\n/]+;$/.test(text);
        const statement = `if (${item.test}) ${isBare ? text : block(text)}`;
        return index > 0 && (item.isChained || !/return|throw/.test(setting.ending))
          ? ` else ${statement}`
          : `\n${lines(item.comment, statement)}`;
      })
      .join("")
      .trim(),
  );
  const fallback = fc.oneof(
    pick("\nthrow error;", " else throw error;", ""),
    template([body(setting, true)], (text) => ` else ${block(text)}`),
    template([body(setting, true)], (text) => `\n${text}`),
  );
  return template([rarely(effect(setting, true)), cascade, fallback], (prelude, tests, rest) =>
    lines(prelude, tests + rest),
  );
}

function site(setting: Setting, depth: number): Code {
  const opening = setting.isAsync
    ? pick("await riskyLater();", "await riskyLater();", "risky();")
    : pick("risky();");
  const inner =
    depth > 0 ? rarely(site({ ...setting, ending: "none" }, depth - 1), 8) : fc.constant("");
  const finalizer = rarely(template([effect(setting, false)], (text) => ` finally ${block(text)}`));
  const statement = template(
    [
      fc.oneof({ weight: 3, arbitrary: opening }, fc.constant("")),
      inner,
      body(setting, false),
      handler(setting),
      finalizer,
    ],
    (first, nested, rest, tests, last) =>
      `try ${block(lines(first, nested, rest))} catch (error) ${block(tests)}${last}`,
  );
  // `hasty` throws before it gives a promise.
  const promise = pick("riskyLater()", "hasty()", "riskyAsync(flag)", "riskyAsync(flag).then(use)");
  const user = setting.isAsync
    ? pick("note(await %);", "x = await %;", "await %;")
    : pick("%.then(note, note);");
  const callback = template(
    [user, promise, handler({ ...setting, inLoop: false })],
    (use, made, tests) =>
      use.replace(
        "%",
        () => `${made}.catch(${setting.isAsync ? "async " : ""}(error) => ${block(tests)})`,
      ),
  );
  const step = { return: "return await riskyLater();", assign: "x = await riskyLater();" }[
    setting.ending as string
  ];
  const oneStep = template(
    [handler(setting), finalizer],
    (tests, last) =>
      `try ${block(step ?? "await riskyLater();")} catch (error) ${block(tests)}${last}`,
  );
  const steps = fc.array(
    fc.oneof(
      effect(setting, false),
      pick("await riskyLater();", "risky();", 'if (flag) throw new Net("own");'),
    ),
    { minLength: 1, maxLength: 3 },
  );
  const lastStep = pick(
    step ?? "await riskyLater();",
    step?.replace("await riskyLater", "risky") ?? "risky();",
  );
  const severalSteps = template(
    [steps.map((items) => lines(...items)), lastStep, handler(setting), finalizer],
    (first, end, tests, last) =>
      `try ${block(lines("await later();", first, end))} catch (error) ${block(tests)}${last}`,
  );
  const mapper = template([handler({ ...setting, inLoop: false })], (tests) => {
    const [prefix, wait] = setting.isAsync ? ["async ", "await "] : ["", ""];
    const map = `const map = ${prefix}(error${setting.isTyped ? ": unknown" : ""}) => ${block(tests)};`;
    return block(
      `${map}\ntry ${block("risky();")} catch (caught) ${block(`note(${wait}map(caught));`)}`,
    );
  });
  return fc.oneof(
    { weight: 10, arbitrary: statement },
    { weight: setting.isAsync ? 10 : 0, arbitrary: oneStep },
    { weight: setting.isAsync ? 10 : 0, arbitrary: severalSteps },
    { weight: 4, arbitrary: callback },
    { weight: 2, arbitrary: mapper },
  );
}

function surroundings({ inLoop }: Setting): Code {
  if (inLoop)
    return pick("for (let turn = 0; turn < 2; turn += 1) %", "for (const turn of [1, 2]) %");
  return rarely(
    pick(
      "if (flag) %",
      'try % catch (outer) {\n  note("outer", outer);\n}',
      'try % finally {\n  note("outer finally");\n}',
    ),
    3,
  );
}

function program(setting: Setting): Code {
  const { isAsync, isTyped, values, ending } = setting;
  const type = { number: "number", outcome: "Outcome", mixed: "unknown" }[values];
  const typed = (text: string) => (isTyped ? text : "");
  const returnType =
    ending === "return"
      ? pick("", type, type, `${type} | undefined`, `${type} | void`)
      : pick("", "void");
  const declaration = pick(
    "let x;",
    "let x;",
    `let x${typed(`: ${type} | undefined`)};`,
    `let x${typed(`: ${type} | null`)} = null;`,
    ...(ending === "assign" ? [`let x${typed(`: ${type}`)};`] : []),
  );
  const guard = rarely(
    pick('if (!box.size || !maybe) throw new Error("unset");', "box.size = 2;"),
    2,
  );
  const reads = pick(
    "note(x, count);",
    "note(x, count);",
    values === "number" ? "use(x);" : "note(x);",
    "use(box.size);",
  );
  const after =
    ending === "return"
      ? rarely(reads)
      : fc.oneof({ weight: 4, arbitrary: reads }, fc.constant(""));
  return template(
    [
      returnType,
      guard,
      declaration,
      site(setting, 1),
      surroundings(setting),
      after,
      fc.boolean().map(String),
    ],
    (returned, first, declared, statement, around, last, isInside) => {
      const inside = isInside === "true" || !around;
      const core = inside ? lines(declared, statement, last) : statement;
      const placed = around ? around.replace("%", () => block(core)) : core;
      const annotation = returned && typed(isAsync ? `: Promise<${returned}>` : `: ${returned}`);
      const state = [
        "let count = 0;",
        "const { account, driver } = servicesIf(flag);",
        `let maybe${typed(": number | undefined")} = flag ? 1 : undefined;`,
        `const box${typed(": { size?: number }")} = { size: 3 };`,
      ];
      const head = `${isAsync ? "async " : ""}function subject(flag${typed(": boolean")})${annotation}`;
      const code = `${head} ${block(lines(...state, first, inside ? placed : lines(declared, placed, last)))}`;
      return isTyped
        ? `import ${WORLD} from "./world.ts";\nimport type { Outcome } from "./world.ts";\n\nexport ${code}\n`
        : `const ${WORLD} = require("./world.ts");\n\n${code}\nmodule.exports = { subject };\n`;
    },
  );
}

/** Whole files that export one `subject(flag)` with a cascade in it. */
export function handlers(isTyped: boolean): Code {
  const setting = fc.record<Setting>({
    isAsync: fc.boolean(),
    isTyped: fc.constant(isTyped),
    inLoop: pick(false, false, false, true),
    ending: pick("return", "return", "assign", "assign", "throw", "none", "any"),
    values: pick("number", "outcome", "mixed"),
  });
  const layout = pick<(code: string) => string>(
    (code) => code,
    (code) => code.replace(/;$/gm, "").replaceAll('"', "'"),
    (code) => code.replaceAll("\n", "\r\n").replaceAll("  ", "\t"),
  );
  return fc.tuple(setting.chain(program), layout).map(([code, restyle]) => restyle(code));
}
