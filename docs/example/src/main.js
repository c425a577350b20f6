import { backUp, register, remove } from "./handlers.js";

async function show(handler, ...values) {
  const call = `${handler.name}(${values.map((value) => JSON.stringify(value))})`.padEnd(24);
  try {
    console.log(call, await handler(...values));
  } catch (error) {
    console.log(call, `throws ${error.constructor.name}: ${error.message}`);
  }
}

for (const key of ["2468", "2468", "12", "1234567890", "12ab"]) await show(register, key);
for (const key of ["2468", "1357"]) await show(remove, key);
await show(backUp);
