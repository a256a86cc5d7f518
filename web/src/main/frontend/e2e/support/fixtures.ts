import { randomBytes } from 'node:crypto';
import { test as base, expect, type APIRequestContext } from '@playwright/test';

export { expect };

export const ADMIN = { name: 'admin', password: process.env.MILLRACE_ADMIN_PASSWORD ?? '' };

/** A name that no other test or run uses. */
export function unique(prefix: string): string {
  return `${prefix}-${randomBytes(4).toString('hex')}`;
}

/** The REST API as the admin, for setting up and checking. Any refusal fails the test. */
export class Api {
  constructor(
    readonly request: APIRequestContext,
    private readonly csrfToken: string,
  ) {}

  get = (route: string) => this.call('GET', route);
  post = (route: string, body?: unknown) => this.call('POST', route, body);
  put = (route: string, body?: unknown) => this.call('PUT', route, body);
  delete = (route: string) => this.call('DELETE', route);

  private async call(method: string, route: string, data?: unknown) {
    const headers = { 'X-CSRF-Token': this.csrfToken, 'Content-Type': 'application/json' };
    // A string is sent as it stands, so that a test can write numbers that JavaScript would round.
    const body = typeof data === 'string' ? Buffer.from(data) : data;
    const response = await this.request.fetch(`api/v1${route}`, { method, headers, data: body });
    const text = await response.text();
    expect(response.ok(), `${method} ${route}: ${text}`).toBe(true);
    return text ? JSON.parse(text) : null;
  }
}

interface TestFixtures {
  /** `test.use({ signedIn: false })` starts at the sign-in page. */
  signedIn: boolean;
  /** Chromium logs each 4xx and 5xx as an error, so a test names those that it means to cause. */
  allowStatus: (...statuses: number[]) => void;
  /** Makes a new user with this role, and gives the page their session. Call it before `goto`. */
  signInAs: (role: string) => Promise<{ name: string; password: string }>;
}

export const test = base.extend<TestFixtures, { api: Api }>({
  signedIn: [true, { option: true }],

  api: [
    async ({ playwright }, provide, { project }) => {
      const request = await playwright.request.newContext({
        baseURL: project.use.baseURL,
        storageState: { cookies: [], origins: [] },
        // The server may close an idle connection just as it is used again.
        extraHTTPHeaders: { Connection: 'close' },
      });
      const response = await request.post('auth/session', { data: ADMIN });
      expect(response.ok(), `Is MILLRACE_ADMIN_PASSWORD set? ${await response.text()}`).toBe(true);
      await provide(new Api(request, (await response.json()).csrfToken));
      await request.dispose();
    },
    { scope: 'worker' },
  ],

  storageState: async ({ api, signedIn }, provide) => {
    await provide(signedIn ? await api.request.storageState() : undefined);
  },

  signInAs: async ({ api, context }, provide) => {
    await provide(async (role) => {
      const user = { name: unique(role), password: unique('password') };
      await api.put(`/users/${user.name}`, { role, password: user.password });
      await expect(await context.request.post('auth/session', { data: user })).toBeOK();
      return user;
    });
  },

  allowStatus: [
    async ({ context, baseURL }, provide) => {
      const allowed = new Set<number>();
      const faults: string[] = [];
      context.on('weberror', (thrown) => faults.push(`Uncaught: ${thrown.error().stack}`));
      context.on('console', (message) => {
        const status = /^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1];
        if (message.type() === 'error' && !allowed.has(Number(status))) {
          faults.push(`${message.text()} (${message.location().url})`);
        }
      });
      context.on('request', (request) => {
        const url = request.url();
        if (!url.replace(/^blob:/, '').startsWith(new URL(baseURL!).origin + '/')) {
          faults.push(`A request left the server: ${url}`);
        }
      });
      await provide((...statuses) => statuses.forEach((status) => allowed.add(status)));
      expect(faults, "Errors in the browser's console").toEqual([]);
    },
    { auto: true },
  ],
});
