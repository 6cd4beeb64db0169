// The HTTP client for registry look-ups.
import type { Environment } from './host.ts';

export interface HttpRequest {
  readonly url: string;
  readonly timeoutMs: number;
}

export type HttpResult = { readonly status: number; readonly body: string } | { readonly failure: string };
export type Http = (request: HttpRequest) => Promise<HttpResult>;

export function createHttp(_env: Environment): Http {
  return async ({ url, timeoutMs }) => {
    try {
      const response = await fetch(url, { signal: AbortSignal.timeout(timeoutMs) });
      return { status: response.status, body: await response.text() };
    } catch (error) {
      return { failure: String(error) };
    }
  };
}
