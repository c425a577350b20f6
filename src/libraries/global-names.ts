import { named } from "./name-patterns.ts";

// https://developer.mozilla.org/en-US/docs/Web/API/Window and https://nodejs.org/api/modules.html#the-module-scope

const NOT_IN_EVERY_HOST = named(`
  window self top parent opener frames document location history navigator screen origin name
  event status length closed external open close stop focus blur print alert confirm prompt scroll
  caches indexedDB localStorage sessionStorage Image Audio Option Worker WebSocket XMLHttpRequest
  module exports require __dirname __filename arguments chrome browser Deno Bun $ jQuery _
`);

/** Whether a browser or a server may define a name that the file does not. */
export function mayBeGlobal(name: string): boolean {
  return NOT_IN_EVERY_HOST.test(name) || name in globalThis;
}
