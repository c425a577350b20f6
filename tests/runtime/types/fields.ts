import { on, runCatching, where, withCode } from "../../../src/runtime/index.ts";
import type { Condition, ErrorClass, Matcher } from "../../../src/runtime/index.ts";
import { A, B, typeOf } from "./declarations.ts";

declare class Ledger extends Error {
  readonly code: string;
  status?: number;
  kind: "busy" | "closed";
}
declare class Gateway extends Error {
  kind: "late";
}
declare const Untyped: any;
declare const text: string;
declare function isBusy(error: unknown): boolean;
declare function isBusyLater(error: unknown): Promise<boolean>;

on(where(Ledger, { code: "L40", status: 503 }), (error) => {
  typeOf(error.code).is<"L40">();
  typeOf(error.status).is<503>();
  typeOf(error.kind).is<"busy" | "closed">();
  error satisfies Ledger;
});
on(where([Ledger, Gateway], { kind: "busy" }), (error) => typeOf(error.code).is<string>());
on(where(Ledger, { kind: text }), (error) => typeOf(error.kind).is<"busy" | "closed">());
on(where(Ledger, { status: undefined }), (error) => typeOf(error.status).is<undefined>());
on(where(Untyped, { anything: 1 }), (error) => typeOf(error).is<any>());
on(where(where(isBusy), { code: 1 }), (error) => typeOf(error).is<{ code: 1 }>());
on(where(withCode("X", "Y"), { code: "X" }), (error) => typeOf(error.code).is<"X">());
runCatching(() => 1).onException(where(Ledger, { kind: "busy" }), (error) =>
  typeOf(error.kind).is<"busy">(),
);
export const coded = <Code extends string>(code: Code): unknown => where(Ledger, { code });
export const asking = <R>(ask: (error: unknown) => R): unknown =>
  on([where(ask), where(A, ask)], () => 1);

enum Reason {
  Quota = "quota",
  Region = "region",
}
declare class Refused extends Error {
  kind: Reason;
  retryAt: Date;
}
on(where(Refused, { kind: "quota" }), (error) => typeOf(error.kind).is<Reason.Quota>());
on(where([Ledger, Refused], { kind: "quota" }), (error) => typeOf(error.retryAt).is<Date>());
on(where([Ledger, Refused], { kind: "busy" }), (error) => typeOf(error.code).is<string>());
on(where([Ledger, Gateway], { kind: null }), (error) => typeOf(error.message).is<string>());
on(where(Ledger, { constructor: Ledger }), (error) => typeOf(error.code).is<string>());
on(where(Ledger, { status: 401 }), (error: Ledger) => (error.status = 502));
on(where(Ledger, { status: 401 }), (error) => (error.kind = "closed"));
export const keeping = <Code extends string>(code: Code): Condition<Ledger & { code: Code }> =>
  where(Ledger, { code });
export const ofClass = <E extends Ledger>(errorClass: ErrorClass<E>): Condition<E> =>
  where(errorClass, { code: "L40" });

// @ts-expect-error: `undefined` can be compared with any field, but this is none
where(Ledger, { cod: undefined });
// @ts-expect-error: no such field
where(Ledger, { cod: "L40" });
// @ts-expect-error: also beside a right one
where(Ledger, { code: "L40", statu: 503 });
// @ts-expect-error: a value of another type
where(Ledger, { code: 40 });
// @ts-expect-error: a value that the field never has
where(Ledger, { kind: "late" });
// @ts-expect-error: fields need a matcher
where({ code: "L40" });
// @ts-expect-error: a class is no list of fields
where(A, B);
// @ts-expect-error: nor is a matcher
where(Untyped, withCode("X"));
// @ts-expect-error: nor a list
where(Untyped, [B]);
// @ts-expect-error: a promise is no answer
where(isBusyLater) satisfies Matcher;
// @ts-expect-error: after a matcher neither
where(A, async () => true) satisfies Matcher;

// A tested field reads as narrowed, and still takes any value of its own type.
class Upstream extends Error {
  status = 0;
}
on(where(Upstream, { status: 401, message: "denied" }), (error) => {
  const status: 401 = error.status;
  error.status = status + 101;
  error.message = "upstream failed";
  // @ts-expect-error -- not a value of its own type
  error.status = "502";
});
