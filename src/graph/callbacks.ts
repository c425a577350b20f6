import { RUNS_CALLBACK } from "../libraries/conventions.ts";
import type { CallbackUse } from "../libraries/library.ts";
import { mayRunParameter, throwPointsOf } from "../project/summary/bodies.ts";
import { detailsOf } from "../project/summary/details.ts";
import {
  isEntity,
  type Call,
  type HandlerSummary,
  type Parameter,
  type Passage,
  type Passages,
  type Term,
} from "../project/summary/model.ts";
import { lastNameOf, plainTermOf } from "../project/summary/term-basics.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { hasCode, resolveCall, type KnownFunction, type Resolved } from "./callees.ts";

// Which of its arguments a call runs, and where their failures then go.

const AS_THROWN: Passage = { isRejection: false, isAwaited: false, handlers: [] };
const AS_REJECTED: Passage = { isRejection: true, isAwaited: false, handlers: [] };

export const PASSAGES: Record<CallbackUse, Passages> = {
  returned: { thrown: AS_THROWN, rejected: AS_REJECTED },
  dropped: { thrown: AS_THROWN },
  awaited: { thrown: AS_REJECTED, rejected: AS_REJECTED },
  executed: { thrown: AS_REJECTED },
};

/** How many functions are read to find where one callback runs. */
const MAX_FUNCTIONS = 100;

function joined(inner: Passage | undefined, { thrown, rejected }: Passages): Passage | undefined {
  const outer = inner && (inner.isRejection ? rejected : thrown);
  return (
    outer && {
      isRejection: outer.isRejection,
      isAwaited: inner.isAwaited || outer.isAwaited,
      handlers: [...inner.handlers, ...outer.handlers],
    }
  );
}

/** First through `inner`, and then through `outer`. */
export function chained(inner: Passages, outer: Passages): Passages {
  return { thrown: joined(inner.thrown, outer), rejected: joined(inner.rejected, outer) };
}

/** Finds the places where calls run their callbacks, through as many wrappers as there are. */
export class CallbackSearch {
  private readonly entered = new Set<string>();

  constructor(private readonly file: SourceFile) {}

  /** The ways in which the failures of one argument come out of a call. */
  waysOutOf(call: Call, { callee }: Resolved, index: number, clauses?: HandlerSummary): Passages[] {
    if (hasCode(callee)) {
      if (!mayRunParameter(callee.entity, index)) return [];
      return this.waysIn(callee, { kind: "parameter", owner: callee.entity.id, index });
    }
    const byName = RUNS_CALLBACK.test(lastNameOf(call.callee)) ? "returned" : undefined;
    const use = callee.kind === "library" ? callee.facts.callbacks : byName;
    if (!use) return [];
    if (!clauses || index > 0) return [PASSAGES[use]];
    const guarded = (passage: Passage): Passage => ({ ...passage, handlers: [clauses] });
    // A sync form does not see its block's promise reject.
    const rejected = use === "awaited" ? guarded(AS_REJECTED) : AS_REJECTED;
    return [{ thrown: guarded(use === "awaited" ? AS_REJECTED : AS_THROWN), rejected }];
  }

  private waysIn({ entity, summary }: KnownFunction, wanted: Parameter): Passages[] {
    const key = `${entity.id} ${wanted.owner} ${wanted.index}`;
    if (this.entered.has(key) || this.entered.size > MAX_FUNCTIONS) return [];
    this.entered.add(key);
    const isWanted = (term: Term): boolean => {
      const plain = plainTermOf(term);
      return (
        plain.kind === "parameter" && plain.owner === wanted.owner && plain.index === wanted.index
      );
    };
    return (summary.hasBody ? throwPointsOf(entity) : []).flatMap((point) => {
      const { term: call } = point;
      if (point.kind !== "call" || call.kind !== "call") return [];
      if (isWanted(call.callee)) return [point];
      return call.arguments.flatMap((argument, index) => {
        const inner = isWanted(argument)
          ? [PASSAGES.returned]
          : this.waysInClosure(argument, wanted);
        if (inner.length === 0) return [];
        const outer = this.waysOutOf(call, resolveCall(this.file, call), index, point.clauses);
        return inner.flatMap((first) =>
          outer.map((second) => chained(chained(first, second), point)),
        );
      });
    });
  }

  /** `db.transaction((tx) => work(tx))` */
  private waysInClosure(term: Term, wanted: Parameter): Passages[] {
    const entity =
      term.kind === "name" && term.written === "" && isEntity(term.value) ? term.value : undefined;
    const summary = entity && detailsOf(entity).function;
    return summary ? this.waysIn({ kind: "function", entity, summary }, wanted) : [];
  }
}
