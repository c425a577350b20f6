import { describe } from "vitest";
import rule from "../../../rules/no-bypassed-catch/index.ts";
import { describeRule } from "../harness.ts";

const guarded = (body) => `try { ${body} } catch (e) { return recover(e); }`;
const inTry = (head, body, parameters = "") =>
  `${head}\nasync function run(${parameters}) { ${guarded(body)} }`;
const inMethod = (head, body) => `${head}\n  async run() { ${guarded(body)} }\n}`;
const installed = (name, types) => ({
  [`node_modules/${name}/package.json`]: `{ "name": "${name}", "types": "index.d.ts" }`,
  [`node_modules/${name}/index.d.ts`]: types,
});

describe("Prisma", () => {
  const IMPORT = 'import { Prisma, PrismaClient } from "@prisma/client";\n';
  const DB = `${IMPORT}const db = new PrismaClient();`;
  const QUERY = "return db.pear.findMany();";
  const from = (text, more = {}) => ({
    code: inTry('import { db } from "./db";', QUERY),
    files: { "db.ts": text, ...more },
    message: "a Prisma query",
  });
  const GENERATED = 'import { PrismaClient } from "./made";\nexport const db = new PrismaClient();';
  describeRule(rule, {
    reported: {
      "a dropped query": { code: inTry(DB, "db.pear.delete(id);"), message: "never runs" },
      "one that is meant for the background": {
        code: inTry(DB, "db.pear.delete(id); // Fire and forget.\n"),
        options: [{ allowBackgroundWork: true }],
      },
      "a raw query": inTry(DB, "return db.$queryRaw`select 1`;"),
      "a transaction": inTry(DB, "db.$transaction([first, second]);"),
      "the client of a transaction": `${DB}\ndb.$transaction(async (tx) => { ${guarded("return tx.pear.count();")} });`,
      "a singleton": from(`${IMPORT}export const db = globalThis.db ?? new PrismaClient();`),
      "one that is assigned": from(
        `${IMPORT}export const db = (global.db ??= new PrismaClient());`,
      ),
      "one for each environment": from(
        `${IMPORT}export let db;\nif (live) db = new PrismaClient();\nelse { global.db ||= new PrismaClient(); db = global.db; }`,
      ),
      "an extended client": from(
        `${IMPORT}const make = () => new PrismaClient().$extends(audit);\nexport const db = cache.db || make();`,
      ),
      CommonJS: from(
        'const { PrismaClient } = require("@prisma/client");\nmodule.exports = { db: new PrismaClient() };',
      ),
      "a client that is yet to be generated": from(GENERATED),
      "a generated one": from(GENERATED, {
        "made.d.ts": "export class PrismaClient {}\nexport namespace Prisma {}",
      }),
      "a barrel": from(GENERATED, { "made.ts": 'export * from "@prisma/client";' }),
      "a service": {
        code: inMethod(
          'import { Store } from "./store";\nclass Pears { constructor(private store: Store) {}',
          "return this.store.pear.create(row);",
        ),
        files: { "store.ts": `${IMPORT}export class Store extends PrismaClient {}` },
      },
      "a typed parameter": inTry(IMPORT, QUERY, "db: Prisma.TransactionClient"),
      "a wrapper": {
        code: inTry(`${DB}\nconst all = () => db.pear.findMany();`, "return all();"),
        message: "`db.pear.findMany` at",
      },
      "a sync function, whose callers may batch the query": {
        code: `${DB}\nfunction all() { ${guarded(QUERY)} }`,
        suggested: [],
      },
    },
    silent: {
      "a sync method": inTry(DB, 'db.$on("query", show); return db.$extends(audit);'),
      "the rows": inTry(DB, "const rows = await db.pear.findMany(); return rows.find(isRipe);"),
      "a service's own member": inMethod(
        `${IMPORT}class Store extends PrismaClient { seen = new Set();`,
        "this.seen.delete(id);",
      ),
      "a class of the same name": {
        code: inTry(GENERATED, QUERY),
        files: { "made.ts": "export class PrismaClient { pear = { findMany: () => [] }; }" },
      },
    },
  });
});

describe("Mongoose", () => {
  const IMPORT = 'import mongoose, { Document, Model } from "mongoose";\n';
  const PEAR = `${IMPORT}const Pear = mongoose.models.Pear || mongoose.model("Pear", schema);`;
  describeRule(rule, {
    reported: {
      "a query": inTry(PEAR, "return Pear.find().sort(order).lean();"),
      "a dropped one": { code: inTry(PEAR, "Pear.updateOne(a, b).lean();"), message: "never runs" },
      "one that is run": inTry(PEAR, "Pear.deleteMany().exec();"),
      "a new document": inTry(PEAR, "new Pear(row).save();"),
      "a found one": inTry(PEAR, "const pear = await Pear.findById(id).exec(); pear?.save();"),
      "a typed one": inTry(`${IMPORT}interface Pear extends Document {}`, "p.save();", "p: Pear"),
      "a typed model": inTry(IMPORT, "return pears.create(row);", "pears: Model<Row>, row"),
      "a connection": inTry(IMPORT, "mongoose.connect(url);"),
      "a required model": {
        code: inTry('const Pear = require("./pear");', "return Pear.findOne();"),
        files: { "pear.js": 'module.exports = require("mongoose").model("Pear", schema);' },
      },
      "a wrapper of what only the declarations tell": {
        code: inTry(`${IMPORT}const tidy = () => mongoose.compact();`, "tidy();"),
        files: installed(
          "mongoose",
          "declare function compact(): Promise<void>;\nexport default { compact };",
        ),
      },
    },
    silent: {
      "the rows": inTry(PEAR, "const rows = await Pear.find(); return rows.sort(order);"),
      "a stored query": inTry(PEAR, "const q = Pear.find(); q.where(a).limit(1); return await q;"),
      "a callback": inTry(PEAR, "new Pear().save(done); Pear.find({}, (e) => done(e));", "done"),
      "sync methods": inTry(PEAR, "new Pear().validateSync(); return Pear.find().cursor();"),
    },
  });
});

describe("instances of HTTP clients", () => {
  const AXIOS = 'import axios, { type AxiosInstance } from "axios";';
  describeRule(rule, {
    reported: {
      "a field": inMethod(
        `${AXIOS}\nclass Shop { constructor() { this.http = axios.create(); }`,
        "return this.http.post(url);",
      ),
      "an annotation": inTry(AXIOS, "return http(request);", "http: AxiosInstance"),
      got: inTry('import got from "got";\nconst api = got.extend(a).extend(b);', "api.put(url);"),
      "the body of ky": inTry('import ky from "ky";', "return ky.create(a).get(url).json();"),
      "an installed one": {
        code: inTry(AXIOS, "return axios.create().get(url);"),
        files: installed("axios", "declare const axios: unknown;\nexport default axios;"),
      },
    },
    silent: {
      "making one": inTry(AXIOS, "return axios.create();"),
      "an interceptor": inTry(AXIOS, "axios.create().interceptors.request.use(sign);"),
      "a stream": inTry('import got from "got";', "return got.extend(a).stream.get(url);"),
    },
  });
});

describe("the browser", () => {
  const REACT = 'import { useRef, type RefObject } from "react";\n';
  describeRule(rule, {
    reported: {
      "a new sound": inTry("", "new Audio(url).play();"),
      "a selector": inTry("", 'document.querySelector(".card video")?.play();'),
      "a cast": inTry("", "(event.target as HTMLVideoElement).play();"),
      "a ref": inTry(
        `${REACT}const r = useRef<HTMLAudioElement | null>(null);`,
        "r.current?.play();",
      ),
      "a typed ref": inTry(REACT, "r.current.play();", "r: RefObject<HTMLVideoElement>"),
      sharing: inTry("", "window.navigator.share(link);"),
      "a cache": inTry("", "const cache = await caches.open(name); cache.put(request, copy);"),
      "a registration": inTry("", "(await navigator.serviceWorker.ready).update();"),
      "a digest": inTry("const { subtle } = crypto;", "return subtle.digest(name, bytes);"),
    },
    silent: {
      "an animation": inTry("", "document.body.animate(frames).play();"),
      "an element of no known type": inTry("", 'document.querySelector("video-card").play();'),
      "a sync method": inTry("", "return navigator.canShare(link);"),
      "a local name": inTry("", "caches.delete(key);", "caches"),
    },
  });
});
