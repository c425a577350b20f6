import rule from "../../../rules/no-broken-handler/index.ts";
import { describeRule } from "../harness.ts";

const intercepting = (test: string) =>
  `api.interceptors.response.use(keep, (error) => { if (${test}) logOut(); throw error; });`;
const guarding = (answer: string) =>
  `app.use(async (req, res, next) => { try { await verify(req); } catch { ${answer} } next(); });`;

describeRule(rule, {
  reported: {
    "an interceptor that assumes a response": intercepting("error.response.status === 401"),
    "middleware that refuses, and then runs the route": guarding("res.status(401).json({});"),
  },
  silent: {
    "an interceptor that does not": intercepting("error.response?.status === 401"),
    "a later check that may refuse too":
      "app.use(async (req, res) => { try { await load(req); } catch { res.status(404).end(); } if (req.banned) res.status(403).json({}); });",
    "middleware that returns": guarding("return res.status(401).json({});"),
    "Restify, which wants `next` after a response": guarding("res.send(401);"),
    "a `finally` that `process.exit` skips":
      "let link; try { link = await open(); } catch (error) { console.error(error); process.exit(1); } finally { await link.close(); }",
  },
});
