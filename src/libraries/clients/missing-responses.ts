import { named } from "../name-patterns.ts";

// https://axios-http.com/docs/handling_errors, https://github.com/sindresorhus/got and https://github.com/sindresorhus/ky

/** The classes, guards and fields that an error with no `response` can pass or have. */
export const ALLOWS_NO_RESPONSE = named(`
  Error TypeError Object message stack name code request config
  AxiosError isAxiosError *.AxiosError *.isAxiosError axios.isCancel axios.CanceledError
  got.RequestError got.TimeoutError ky.TimeoutError
`);
