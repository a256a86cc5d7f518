import { create } from 'zustand';
import { exchange, readJson } from './http';

/** Each includes those before it. */
export const ROLES = ['viewer', 'operator', 'editor', 'admin'] as const;
export type Role = (typeof ROLES)[number];

interface Session {
  name: string;
  role: Role;
  csrfToken: string;
}

interface SessionState {
  session: Session | null;
  /** The server no longer accepts the session. Screens stay mounted, so that no work is lost. */
  ended: boolean;
  singleSignOn: boolean;
  /** Why the single sign-on that led to this page was refused. */
  refusal?: string;
}

export const useSessionState = create<SessionState>(() => ({
  session: null,
  ended: false,
  singleSignOn: false,
}));

export function includesRole(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}

/** Who is signed in. `can('editor')` is true for editors and admins. */
export function useSession(): { name: string; role: Role; can: (needed: Role) => boolean } {
  const session = useSessionState((state) => state.session);
  const role = session?.role ?? 'viewer';
  return { name: session?.name ?? '', role, can: (needed) => includesRole(role, needed) };
}

export function currentCsrfToken(): string | undefined {
  return useSessionState.getState().session?.csrfToken;
}

const get = <T>(url: string) => exchange(url, { method: 'GET' }).then(readJson<T>);

/** Takes up the session of this browser's cookie, which another tab may have begun. */
export async function loadSession(): Promise<void> {
  const options = await get<{ oidc: boolean; signedIn: boolean; refusal?: string }>('auth/options');
  useSessionState.setState({ singleSignOn: options.oidc });
  if (options.refusal) useSessionState.setState({ refusal: options.refusal });
  if (options.signedIn === false) return;
  const session = await get<Session>('auth/session').catch(() => null);
  if (session) begin(session);
}

export async function signIn(name: string, password: string): Promise<void> {
  const body = { name, password };
  begin(await exchange('auth/session', { method: 'POST', body }).then(readJson<Session>));
}

export async function signOut(): Promise<void> {
  await exchange('auth/session', { method: 'DELETE', csrfToken: currentCsrfToken() });
  location.reload();
}

function begin(session: Session): void {
  const before = useSessionState.getState().session;
  // What one user has loaded or left waiting must not go on under another's name.
  if (before && before.name !== session.name) location.reload();
  else useSessionState.setState({ session, ended: false, refusal: undefined });
}

/** After a refusal: whether there is now a newer session than the one that `usedToken` is of. */
export async function renewSession(status: number, usedToken?: string): Promise<boolean> {
  if (status !== 401 && status !== 403) return false;
  await loadSession().catch(() => undefined);
  if (currentCsrfToken() !== usedToken) return true;
  if (status === 403) return false;
  useSessionState.setState({ ended: true });
  return new Promise((resolve) => {
    const stop = useSessionState.subscribe(({ ended }) => {
      if (ended) return;
      stop();
      resolve(true);
    });
  });
}
