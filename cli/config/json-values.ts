import type { UserError } from "../../codemods/rewrite-options.ts";
import { errorAt, type Json, type JsonPlace, type Property } from "./jsonc.ts";
import { nearestName } from "../nearest-name.ts";

function quoted(names: readonly string[]): string {
  const list = new Intl.ListFormat("en-GB", { type: "disjunction" });
  return list.format(names.map((name) => JSON.stringify(name)));
}

export function wrongValue(node: Json, subject: string, expected: string): UserError {
  const { value } = node;
  const whole = Array.isArray(value) ? "an array" : value instanceof Map && "an object";
  return errorAt(node, `${subject} must be ${expected}, not ${whole || JSON.stringify(value)}.`);
}

/** `problem` is a sentence, such as `Unknown key "rule".` */
export function unknownName(
  place: JsonPlace,
  problem: string,
  written: string,
  names: readonly string[],
): UserError {
  const nearest = nearestName(written, names);
  const remedy = nearest ? `Did you mean "${nearest}"?` : `Use ${quoted(names)}.`;
  return errorAt(place, `${problem} ${remedy}`);
}

export function propertiesOf(node: Json, subject: string): Property[] {
  if (node.value instanceof Map) return [...node.value.values()];
  throw wrongValue(node, subject, "an object");
}

/** The values of an object that may have only these keys. */
export function fieldsOf<Key extends string>(
  node: Json,
  subject: string,
  keys: readonly Key[],
  noun = "key",
): Partial<Record<Key, Json>> {
  const fields = propertiesOf(node, subject).map(({ name, key, node: value }) => {
    if (keys.includes(name as Key)) return [name, value];
    throw unknownName(key, `${subject} cannot have the ${noun} ${quoted([name])}.`, name, keys);
  });
  return Object.fromEntries(fields) as Partial<Record<Key, Json>>;
}

/** A list that is left out is empty. */
export function itemsOf(node: Json | undefined, subject: string): Json[] {
  if (!node) return [];
  if (Array.isArray(node.value)) return node.value;
  throw wrongValue(node, subject, "an array");
}

export function textOf(node: Json, subject: string): string {
  if (typeof node.value === "string" && /^\P{Cc}+$/u.test(node.value) && node.value.trim())
    return node.value;
  throw wrongValue(node, subject, "a non-empty, single-line string");
}

export function integerOf(node: Json, subject: string, minimum: number): number {
  const { value } = node;
  if (typeof value === "number" && Number.isInteger(value) && value >= minimum) return value;
  throw wrongValue(node, subject, `a whole number (${minimum} or more)`);
}

export function choiceOf<Choice extends string>(
  node: Json,
  subject: string,
  choices: readonly Choice[],
): Choice {
  const { value } = node;
  if (typeof value !== "string") throw wrongValue(node, subject, quoted(choices));
  if (choices.includes(value as Choice)) return value as Choice;
  throw unknownName(node, `${subject} cannot be ${quoted([value])}.`, value, choices);
}
