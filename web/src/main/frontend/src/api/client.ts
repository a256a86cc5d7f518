import { exchange, readJson } from './http';
import { ApiError } from './problem';
import { currentCsrfToken, renewSession } from './session';

export interface Page<T> {
  items: T[];
  total: number;
}

/** Parameters that are undefined, null or empty are left out. */
export type Query = Record<string, string | number | boolean | null | undefined>;

export interface Options {
  query?: Query;
  signal?: AbortSignal;
}

/** The most that a list route gives at once. */
export const ALL: Query = { limit: 10_000 };

/** Encodes each value that is put in: path`/users/${name}`. */
export function path(fixed: TemplateStringsArray, ...values: (string | number)[]): string {
  // Browsers resolve these, also when encoded, and the request would go to another route.
  const dots = values.find((value) => value === '.' || value === '..');
  if (dots) throw new Error(`'${dots}' cannot be used as a name`);
  return String.raw({ raw: fixed }, ...values.map(encodeURIComponent));
}

/** The address of a route, for a link or an `EventSource`. */
export function apiUrl(route: string, query: Query = {}): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value != null && value !== '') parameters.set(name, String(value));
  }
  const search = parameters.toString();
  return `api/v1${route}${search && '?'}${search}`;
}

/** A request that finds the session ended waits for the user to sign in, and is then sent again. */
export async function send(
  method: string,
  route: string,
  body?: unknown,
  { query, signal }: Options = {},
): Promise<Response> {
  const csrfToken = currentCsrfToken();
  const attempt = () =>
    exchange(apiUrl(route, query), { method, body, signal, csrfToken: currentCsrfToken() });
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof ApiError && (await renewSession(error.status, csrfToken)))) throw error;
    return attempt();
  }
}

export const api = {
  get: <T>(route: string, options?: Options) =>
    send('GET', route, undefined, options).then(readJson<T>),
  post: <T>(route: string, body?: unknown, options?: Options) =>
    send('POST', route, body, options).then(readJson<T>),
  put: <T>(route: string, body?: unknown, options?: Options) =>
    send('PUT', route, body, options).then(readJson<T>),
  delete: <T = null>(route: string, options?: Options) =>
    send('DELETE', route, undefined, options).then(readJson<T>),
};
