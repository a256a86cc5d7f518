import { isJsonObject, type Json, type JsonObject } from './json';

/** One fault of a refused document. */
export interface FieldProblem {
  nodeId?: string | null;
  field?: string | null;
  message: string;
}

/** A refusal by the server, whose `message` names the cause. Status 0 means no answer came. */
export class ApiError extends Error {
  readonly errors: FieldProblem[];

  constructor(
    readonly status: number,
    message: string,
    readonly body: JsonObject = {},
  ) {
    super(message);
    this.errors = Array.isArray(body.errors) ? (body.errors as unknown as FieldProblem[]) : [];
  }

  static of(status: number, reply: Json): ApiError {
    const body = isJsonObject(reply) ? reply : {};
    const detail = typeof body.detail === 'string' ? body.detail : undefined;
    return new ApiError(status, detail ?? `The server answered with status ${status}`, body);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The faults that a 422 lists; none for any other error. */
export function problemsOf(error: unknown): FieldProblem[] {
  return error instanceof ApiError ? error.errors : [];
}
