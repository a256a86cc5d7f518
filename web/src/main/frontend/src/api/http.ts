import { parseJson, stringifyJson, type Json } from './json';
import { ApiError } from './problem';

interface Exchange {
  method: string;
  /** Sent as JSON, unless it is a `Blob`, which goes as it is. */
  body?: unknown;
  csrfToken?: string;
  signal?: AbortSignal;
}

/** One request to a URL that is relative to the console's page. Throws unless it succeeds. */
export async function exchange(url: string, request: Exchange): Promise<Response> {
  const { method, body, csrfToken, signal } = request;
  const headers = new Headers();
  if (csrfToken) headers.set('X-CSRF-Token', csrfToken);
  const asItIs = body === undefined || body instanceof Blob;
  if (!asItIs) headers.set('Content-Type', 'application/json');
  let response: Response;
  try {
    response = await fetch(url, {
      method,
      headers,
      signal,
      body: asItIs ? body : stringifyJson(body),
    });
  } catch (failure) {
    throw signal?.aborted ? failure : new ApiError(0, 'The server cannot be reached');
  }
  if (response.ok) return response;
  // A proxy in between may answer with a page of its own.
  throw ApiError.of(response.status, await readJson<Json>(response).catch(() => null));
}

export async function readJson<T>(response: Response): Promise<T> {
  const text = await response.text();
  return (text ? parseJson(text) : null) as T;
}
