export class KeyError extends Error {}

export class TooShortError extends KeyError {}
export class TooLongError extends KeyError {}
export class NotDigitsError extends KeyError {}
export class AlreadyStoredError extends KeyError {}
