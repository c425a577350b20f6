import { named } from "../name-patterns.ts";

// https://github.com/iamolegga/nestjs-pino and https://docs.nestjs.com/techniques/logger

export const NESTJS_PINO = "nestjs-pino";

/** It writes to the console, and shows an error whole, until `app.useLogger` gives it another logger. */
export const NEST_LOGGER = "@nestjs/common.Logger";

/**
 * It takes its last argument for the context, and calls pino with the others. Its sibling
 * `NativeLogger` writes every argument.
 */
export const ADAPTER = "nestjs-pino.Logger";

/** It is called as pino is. */
export const PINO_LOGGER = "nestjs-pino.PinoLogger";

/** The one method at which the adapter looks for a stack after the message. */
export const TAKES_STACK = "error";

export const MAKES_APPLICATION = named("@nestjs/core.NestFactory.create*");

/** These take pino's options under `pinoHttp`, the second from its `useFactory`. */
export const CONFIGURES_PINO = named(
  "nestjs-pino.LoggerModule.forRoot nestjs-pino.LoggerModule.forRootAsync",
);
