import { CAN_REJECT, type CallFacts, type Library } from "../library.ts";

// https://mongoosejs.com/docs/api/model.html, with document.html, query.html and connection.html

function oneOf(list: string): string {
  return `(?:${list.trim().split(/\s+/).join("|")})`;
}

const ROOT = /(?:mongoose\.|Mongoose(?:\(\)|\.prototype)\.|connect\(\)\.)?/.source;
const CONNECTION = `${ROOT}(?:connection|createConnection\\(\\)|Connection\\.prototype)(?:\\.(?:useDb|asPromise)\\(\\))*`;
const OWNER = `(?:${ROOT}|${CONNECTION}\\.)`;
const MODEL = `(?:${OWNER}(?:model\\(\\)|models\\.\\w+)|(?:Paginate)?Model\\.prototype)(?:\\.discriminator\\(\\))?`;
const DOCUMENT = `(?:${MODEL}(?:\\.hydrate)?\\(\\)|(?:Hydrated)?Document\\.prototype)`;
const SESSION = `(?:(?:${OWNER}|${MODEL}\\.)startSession\\(\\)|ClientSession\\.prototype)`;

const FINDS_ONE = "find(?:One|ById)(?:And(?:Update|Delete|Remove|Replace))?";
const OPERATION = oneOf(`${FINDS_ONE} find where exists distinct aggregate count countDocuments
  estimatedDocumentCount updateOne updateMany replaceOne deleteOne deleteMany`);
const OPTION = oneOf(`${OPERATION} select sort limit skip lean populate session orFail collation
  hint read maxTimeMS setOptions equals ne gte? lte? n?in n?or and regex elemMatch
  match group project lookup unwind addFields facet sample append allowDiskUse option`);
const OPTIONS = `(?:\\.${OPTION}\\(\\))*`;
const STARTS_QUERY = `(?:${MODEL}\\.${OPERATION}|${DOCUMENT}\\.(?:update|replace)One)`;
const QUERY = `(?:${STARTS_QUERY}\\(\\)|(?:Query(?:WithHelpers)?|Aggregate)\\.prototype)${OPTIONS}`;

const RUNS_AT_ONCE = [
  `${ROOT}(?:dis)?connect`,
  `(?:${OWNER}|${MODEL}\\.)(?:startSession|syncIndexes)`,
  `${CONNECTION}\\.${oneOf("close destroy asPromise openUri dropDatabase dropCollection createCollection")}`,
  `${MODEL}\\.${oneOf("create insertOne insertMany bulkWrite bulkSave populate validate createCollection createIndexes ensureIndexes")}`,
  `${DOCUMENT}\\.${oneOf("save validate populate deleteOne")}`,
  `${QUERY}\\.exec`,
  `${SESSION}\\.(?:commit|abort)Transaction`,
].join("|");

const CALL: CallFacts = { ...CAN_REJECT, description: "a Mongoose call", takesCallback: true };
const LAZY: CallFacts = { ...CALL, description: "a Mongoose query", isLazy: true };

function whole(pattern: string): RegExp {
  return new RegExp(`^(?:${pattern})$`);
}

export const MONGOOSE: Library = {
  name: "Mongoose",
  modules: /^mongoose$/,
  isPartial: true,
  calls: [
    [whole(STARTS_QUERY), LAZY],
    [whole(`${QUERY}\\.${OPTION}`), { ...LAZY, changesReceiver: true }],
    [whole(RUNS_AT_ONCE), CALL],
    [
      whole(`${CONNECTION}\\.transaction|${SESSION}\\.withTransaction`),
      { ...CAN_REJECT, description: "a Mongoose transaction", callbacks: "awaited" },
    ],
  ],
  resolvesTo: [
    [
      whole(
        `${MODEL}\\.(?:${FINDS_ONE}|create|insertOne)\\(\\)${OPTIONS}(?:\\.exec\\(\\))?|${DOCUMENT}\\.(?:save|populate)\\(\\)`,
      ),
      "Document.prototype",
    ],
    // The `sort` and `find` of a list of rows are not a query's.
    [whole(QUERY), "rows"],
  ],
};
