import { describe } from "vitest";
import rule from "../../../rules/no-broken-handler/index.ts";
import { describeRule } from "../harness.ts";

const AXIOS = 'import axios, { AxiosError } from "axios";';
const LIBRARY = 'import { matchError, multiCatchAsync, on, otherwise, where } from "catchwise";';

const caught = (handler: string, head = AXIOS, parameter = "e") =>
  `${head}\nasync function load() {\n  try {\n    await api.get("/");\n  } catch (${parameter}) {\n    ${handler}\n  }\n}`;
const clauses = (list: string) => `${AXIOS}\n${LIBRARY}\nmultiCatchAsync(load, ${list});`;
const READ = "show(e.response.data);";

describe("a response that may be missing", () => {
  describeRule(rule, {
    silent: {
      "optional chaining": caught("show(e.response?.data.text);"),
      "a test": caught(`if (e.response) ${READ}`),
      "an early exit": caught(`if (e.response === undefined) return; ${READ}`),
      "an exit in each branch": caught(
        `if (axios.isAxiosError(e)) { if (!e.response) return; } else throw e; ${READ}`,
      ),
      "a call that never returns": caught(`if (!e.response) process.exit(1); ${READ}`),
      "&& and ?:": caught(
        "show(e.response && e.response.data, e.response ? e.response.status : 0);",
      ),
      "||": caught("if (!e.response || e.response.status > 499) retry();"),
      in: caught(`if ("response" in e) ${READ}`),
      typeof: caught(`if (typeof e.response !== "undefined") ${READ}`),
      "a status": caught(`if (e.response?.status !== 404) throw e; ${READ}`),
      "a status in a constant": caught(
        `const status = e.response?.status; if (status >= 400) ${READ}`,
      ),
      "a status with a default": caught(
        `const status = e.response?.status ?? 0; if (status === 0) return; ${READ}`,
      ),
      "a list of statuses": caught(`if ([401, 403].includes(e.response?.status)) ${READ}`),
      "a switch": caught(`switch (e.response?.status) { case 404: ${READ} }`),
      "a switch that others leave": caught(
        `switch (e.status) { case 404: break; default: throw e; } ${READ}`,
      ),
      "a flag": caught(
        `let answered = false; if (e.response) answered = true; if (answered) ${READ}`,
      ),
      "an inner try": caught(`try { ${READ} } catch { show(e); }`),
      "got's HTTPError": caught(
        `if (e instanceof HTTPError) ${READ}`,
        'import { HTTPError } from "got";',
      ),
      "a guard of the project": caught(`if (isOffline(e)) return; ${READ}`),
      "an assertion": caught(`assert(e.response); ${READ}`),
      "a default": caught(`e.response ??= {}; ${READ}`),
      "a default in a pattern": caught("const { response: { data } = {} } = e; show(data);"),
      "a function for later": caught(
        "const text = () => e.response.data; if (e.response) show(text());",
      ),
      "a test case": `it("fails", () => load().catch((e) => expect(e.response.status).toBe(404)));`,
      "errors that all have one": `class Refused extends Error { constructor(response) { super(); this.response = response; } }
        try { if (!answer.ok) throw new Refused(answer); } catch (e) { ${READ} }`,
      "a clause for a class": clauses("on(Refused, (e) => e.response.data)"),
      "a clause after a predicate": clauses(
        "on(where((e) => !e.response), retry), otherwise((e) => e.response.data)",
      ),
      "a test before matchError": caught(
        "if (!e.response) throw e; matchError(e, otherwise((it) => it.response.data));",
        LIBRARY,
      ),
    },
    reported: {
      "a plain read": { code: caught(READ), suggested: [] },
      "an alias": caught("const { response: answer } = e; show(answer.data);"),
      "a pattern": caught("const { data } = e.response; show(data);"),
      "a nested pattern": caught("const { response: { data } } = e; show(data);"),
      "a parameter's part": caught("show(response.data);", AXIOS, "{ response }"),
      "a cast": caught("console.error((e as AxiosError).response!.data, e);"),
      isAxiosError: caught(`if (axios.isAxiosError(e)) ${READ}`),
      AxiosError: caught(`if (!(e instanceof AxiosError)) throw e; ${READ}`),
      "got's RequestError": caught(
        `if (e instanceof got.RequestError) ${READ}`,
        'const got = require("got");',
      ),
      "the other side of a test": caught(`if (e.response?.status === 404) return; ${READ}`),
      "?. in the wrong place": caught("show(e?.response.data?.text);"),
      "a comparison": caught(`if (e.response.status === 404) ${READ} else throw e;`),
      "a comparison that would drop other errors": {
        code: caught(`if (e.response.status === 404) ${READ}`),
        suggested: [],
      },
      "a shared callback, once": `function failed(e) { ${READ} }\nload().catch(failed);\nsave().then(done, failed);`,
      otherwise: clauses("on(Refused, retry), otherwise((e) => e.response.data)"),
      "a clause for AxiosError": clauses("on(AxiosError, (e) => e.response.data)"),
    },
  });
});

const opened = (rest: string, block = "file = await open(); await file.read();") =>
  `async function read() {\n  let file, ready;\n  try { ${block} } ${rest}\n}`;

describe("a variable of the try", () => {
  describeRule(rule, {
    silent: {
      "an outer variable": "const id = 1; try { const id = next(); } catch { log(id); }",
      "a var": "try { var id = next(); } catch { log(id); }",
      globals:
        "try { const { name, status, process } = next(); } catch { log(name, status, process); }",
      typeof: 'try { const id = next(); } catch { if (typeof id !== "undefined") log(id); }',
      "a name that the try does not declare": "try { next(); } catch { log(id); }",
      "a test of the variable": opened("finally { if (file != null) file.close(); }"),
      "optional chaining": opened("finally { file?.close(file.mode); }"),
      "one of two that a test asks for": opened(
        "catch { if (id || file?.id) drop(id || file.id); }",
      ),
      "a flag": opened(
        "catch { if (ready) file.close(); }",
        "file = await open(); ready = true; await file.read();",
      ),
      "a test of the error": opened("catch (e) { if (e instanceof ReadError) file.close(); }"),
      "an inner try": opened("finally { try { file.close(); } catch {} }"),
      "an assignment that cannot fail": opened(
        "finally { file.close(); }",
        "file = { close }; await read(file);",
      ),
      "another assignment": opened("catch { file = spare(); file.close(); }"),
    },
    reported: {
      "a constant, once": "try { const id = next(); } catch { log(id, id); }",
      "a finally": "try { const lock = take(); } finally { lock.release(); }",
      "a then's parameter": "load().then((user) => save(user)).catch(() => log(user));",
      "a clause": `${LIBRARY}\nmultiCatchAsync(async () => { const id = next(); }, otherwise(() => log(id)));`,
      "an unset variable in a catch": opened("catch { file.close(); }"),
      "an unset variable in a finally": opened("finally { await file.close(); }"),
    },
  });
});

const route = (body: string, parameters = "req, res, next") =>
  `app.get("/", async (${parameters}) => {\n  let item, failed;\n  ${body}\n});`;
const answered = (handler: string, after = "res.json(item);", parameters?: string) =>
  route(
    `try {\n    item = await find();\n  } catch (e) {\n    ${handler}\n  }\n  ${after}`,
    parameters,
  );
const FAIL = "res.status(500).send(e);";

describe("a second response", () => {
  describeRule(rule, {
    silent: {
      "a return": answered(`${FAIL} return;`),
      "a returned response": answered(`return ${FAIL}`),
      "a rethrow": answered(`${FAIL} throw e;`),
      "a status alone": answered("res.status(500);"),
      headersSent: answered(FAIL, "if (!res.headersSent) res.json(item);"),
      "a flag": answered(`failed = true; ${FAIL}`, "if (failed) return; res.json(item);"),
      "a test of the result": answered(FAIL, "if (item) res.json(item);"),
      "a test of an awaited result": route(
        "const found = await find().catch(next); if (!found) return; res.json(found);",
      ),
      "branches for different errors": answered(
        `if (e.code === 1) ${FAIL} if (e.code === 2) ${FAIL}`,
        "",
      ),
      "cases that break": answered(
        `switch (e.code) { case 1: { ${FAIL} break; } default: ${FAIL} }`,
        "",
      ),
      "a bare end": answered(FAIL, "res.end();"),
      "Restify's next": answered("res.send(500, e);", "next();"),
      "a chain that ends the route": route("await find().then((it) => res.json(it)).catch(next);"),
      "work in the background": route("find().catch(next); res.json(item);"),
      "a returned reply": answered("reply.code(500).send(e);", "return reply;", "request, reply"),
      "Hono's returned response": answered("return c.json(e, 500);", "return c.json(item);", "c"),
      "a Koa body that is wrapped": answered(
        "ctx.body = e;",
        "ctx.body = { data: ctx.body };",
        "ctx",
      ),
    },
    reported: {
      "a missing return": answered(FAIL),
      "next(error)": answered("next(e);", "next();"),
      "work in between": { code: answered(FAIL, "release(); res.json(item);"), suggested: [] },
      "a branch of the handler": answered(
        `if (e.code === 1) res.sendStatus(404);\n    ${FAIL}`,
        "",
      ),
      "catch(next)": route("item = await find().catch(next);\n  res.json(item);"),
      "a return that only leaves the callback": route(
        `await find().catch((e) => { return ${FAIL} });\n  res.json(item);`,
      ),
      "a callback that gives null": route(
        `item = await find().catch((e) => { ${FAIL} return null; });\n  res.json(item);`,
      ),
      "a then after the catch": route("find().catch(next).then((it) => res.json(it));"),
      "a clause": `${LIBRARY}\n${route("await multiCatchAsync(find, otherwise((e) => res.sendStatus(500)));\n  res.json(item);")}`,
      Fastify: answered("reply.code(500).send(e);", "return { item };", "request, reply"),
      Koa: answered("ctx.status = 500; ctx.body = e;", "ctx.body = item;", "ctx"),
      Hono: answered("c.json(e, 500);", "return c.json(item);", "c"),
    },
  });
});
