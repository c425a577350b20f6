export class KeyError extends Error {
  status = 400;
}

export class TooShortError extends KeyError {}
export class TooLongError extends KeyError {}
export class NotDigitsError extends KeyError {}

export class AlreadyStoredError extends KeyError {
  status = 409;
}

export class NotFoundError extends KeyError {
  status = 404;
}
