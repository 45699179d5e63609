/** Why an input cannot be read, in a form that the console can show in its user's language. */
import { message, say, type MessageKey } from '../../core/messages/index.ts'
import type { Message, MessageValues } from '../../core/messages/message.ts'
import { errorText, UserError } from '../errors.ts'

export class InputError extends UserError {
  readonly problem: Message
  /** Nothing will come until the user acts. Otherwise it is an outage, which may pass by itself. */
  readonly isMistake: boolean

  constructor(problem: Message, isMistake: boolean) {
    super(say(problem))
    this.problem = problem
    this.isMistake = isMistake
  }
}

export function mistake(key: MessageKey, values?: MessageValues): InputError {
  return new InputError(message(key, values), true)
}

export function outage(key: MessageKey, values?: MessageValues): InputError {
  return new InputError(message(key, values), false)
}

/** What to pass to a session for anything that `openSource` rejects with. */
export function problemOf(error: unknown): Message {
  return error instanceof InputError ? error.problem : message('source.failed', { detail: errorText(error) })
}
