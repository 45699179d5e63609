/** The log: one JSON object a line. No header, query, body or raw setting is ever given to it, so it holds no secret. */
import { join } from 'node:path'
import { multistream, pino, stdTimeFunctions, type DestinationStream, type Logger } from 'pino'
import { errorCode, errorText } from '../errors.ts'
import { RotatingFile } from './rotating-file.ts'

export type Log = Logger

/** Libraries hang whatever they were given on their errors, so only these parts are kept. */
function describeError(error: unknown): object {
  return { message: errorText(error), code: errorCode(error), stack: error instanceof Error ? error.stack : undefined }
}

/** `echo` is given the warnings and errors as well. */
export function openLog(dataFolder: string, echo?: DestinationStream): { log: Log; file: RotatingFile } {
  const file = new RotatingFile(join(dataFolder, 'logs', 'vigia.log'))
  const log = pino(
    {
      base: null,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError },
    },
    multistream([{ stream: file }, ...(echo ? [{ level: 'warn', stream: echo }] : [])]),
  )
  return { log, file }
}
