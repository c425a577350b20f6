import rule from "../../../rules/no-bypassed-catch/index.ts";
import { describeRule } from "../harness.ts";

function route(body: string) {
  return `async function render() { throw new Error("No ink"); }
export async function print(req, res) {
  try {
    ${body}
  } catch (error) {
    res.status(500).send(error.message);
  }
}`;
}

describeRule(rule, {
  reported: {
    "a chain that outlasts the response": {
      code: route("render().then(archive);\n    res.sendStatus(202);"),
      suggested: [],
    },
    "a chain after the response": {
      code: route("res.sendStatus(202);\n    render().then(archive);"),
      suggested: [route("res.sendStatus(202);\n    await render().then(archive);")],
    },
  },
});
