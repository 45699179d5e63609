/** Why an input cannot be read, in a form that the console can show in its user's language. */
import { message, say, type MessageKey } from '../../core/messages/index.ts'
import type { Message, MessageValues } from '../../core/messages/message.ts'
import { errorText, UserError } from '../errors.ts'

/** A mistake lasts until the user acts. An outage may pass by itself. In a hang-up, the sender finished in good order. */
export type ProblemKind = 'mistake' | 'outage' | 'hang-up'

export class InputError extends UserError {
  readonly problem: Message
  readonly kind: ProblemKind

  constructor(problem: Message, kind: ProblemKind) {
    super(say(problem))
    this.problem = problem
    this.kind = kind
  }
}

const ofKind =
  (kind: ProblemKind) =>
  (key: MessageKey, values?: MessageValues): InputError =>
    new InputError(message(key, values), kind)

export const mistake = ofKind('mistake')
export const outage = ofKind('outage')
export const hangUp = ofKind('hang-up')

/** What to pass to a session for anything that `openSource` rejects with. */
export function problemOf(error: unknown): Message {
  return error instanceof InputError ? error.problem : message('source.failed', { detail: errorText(error) })
}
