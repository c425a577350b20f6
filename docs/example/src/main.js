import * as handlers from "./handlers.js";
import { KeyStore } from "./key-store.js";

// A good key, one for each error class, and a caller's bug.
const keys = ["2468", "12", "1234567890", "12ab", "2468", null];

for (const [name, handler] of Object.entries(handlers)) {
  const store = new KeyStore();
  const answers = [];
  for (const key of keys) {
    try {
      answers.push(String(await handler(store, key)));
    } catch (error) {
      answers.push(`throws ${error.name}`);
    }
  }
  console.log(`${name.padEnd(12)}  ${answers.join(", ")}`);
}
