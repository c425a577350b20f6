// https://axios-http.com/docs/handling_errors and https://zod.dev/error-formatting

/** The modules whose errors keep their reason in JSON: axios's have `toJSON`, and Zod's list their issues. */
export const HAS_JSON_ERRORS = /^(?:axios|zod(?:\/.+)?)$/;
