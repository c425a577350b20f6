import type { LoggingLibrary } from "../library.ts";
import { PINO } from "./pino.ts";
import { WINSTON } from "./winston.ts";

export const LOGGING_LIBRARIES: readonly LoggingLibrary[] = [PINO, WINSTON];
