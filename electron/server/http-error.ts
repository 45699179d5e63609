import { UserError } from '../errors.ts'

/** A refusal with a status other than 400. */
export class HttpError extends UserError {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}
