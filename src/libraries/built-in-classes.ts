const SUBCLASSES = {
  Error: [
    "AggregateError",
    "DOMException",
    "EvalError",
    "RangeError",
    "ReferenceError",
    "SuppressedError",
    "SyntaxError",
    "TypeError",
    "URIError",
    "WebAssembly.CompileError",
    "WebAssembly.LinkError",
    "WebAssembly.RuntimeError",
  ],
  DOMException: ["OverconstrainedError", "QuotaExceededError", "RTCError", "WebTransportError"],
  Event: ["CloseEvent", "ErrorEvent", "ProgressEvent"],
};

const PARENTS = new Map(
  Object.entries(SUBCLASSES).flatMap(([parent, names]) => names.map((name) => [name, parent])),
);

const ROOTS = new Set(
  "Array ArrayBuffer Date Error Event Function Map Object Promise RegExp Response Set".split(" "),
);

export function builtInParentOf(name: string): string | undefined {
  return PARENTS.get(name);
}

export function isBuiltInClass(name: string): boolean {
  return ROOTS.has(name) || PARENTS.has(name);
}
