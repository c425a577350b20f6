import { CAN_REJECT, CANNOT_FAIL, type CallFacts, type Library } from "../library.ts";

// https://www.prisma.io/docs/orm/reference/prisma-client-reference

const CLIENT =
  /^(?:Prisma(?:Client|Service)(?:\(\)|\.prototype)|Prisma\.(?:Transaction|DefaultPrisma)Client\.prototype)(?:\.\$extends\(\))*/
    .source;
const MODEL = `(?:${CLIENT}\\.\\w+|^Prisma\\.\\w+Delegate\\.prototype)`;
const OPERATION =
  /find(?:Unique|First)(?:OrThrow)?|find(?:Many|Raw)|(?:create|update)(?:Many(?:AndReturn)?)?|delete(?:Many)?|upsert|count|aggregate(?:Raw)?|groupBy/
    .source;

const CALL: CallFacts = { ...CAN_REJECT, description: "a Prisma call" };
const QUERY: CallFacts = { ...CAN_REJECT, description: "a Prisma query", isLazy: true };

export const PRISMA_MODULE = "@prisma/client";

/** A client may be generated into any folder, which is seldom committed. It exports all of these. */
export const GENERATED_EXPORTS: readonly string[] = ["PrismaClient", "Prisma"];

/** The method that gives its callback a client like its receiver. */
export const LENDS_CLIENT = "$transaction";

export const PRISMA: Library = {
  name: "Prisma",
  modules: /^(?:[@.]prisma\/client(?:\/(?:edge|wasm|index)(?:\.js)?)?|nestjs-prisma)$/,
  isPartial: true,
  calls: [
    [new RegExp(`${MODEL}\\.(?:${OPERATION})$`), QUERY],
    [new RegExp(`${CLIENT}\\.\\$(?:query|execute|runCommand)Raw(?:Unsafe|Typed)?$`), QUERY],
    [new RegExp(`${CLIENT}\\.\\$transaction$`), { ...CALL, callbacks: "awaited" }],
    [new RegExp(`${CLIENT}\\.\\$(?:dis)?connect$`), CALL],
    [new RegExp(`${CLIENT}\\.\\$(?:extends|on|use)$`), CANNOT_FAIL],
  ],
};
