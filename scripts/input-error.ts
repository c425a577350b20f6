/** A fault in what a script was given, which is shown without a stack. */
export class InputError extends Error {}
