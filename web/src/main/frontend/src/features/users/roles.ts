import type { Role } from '../../api/session';

export const ROLE_TEXTS: Record<Role, { label: string; may: string }> = {
  viewer: { label: 'Viewer', may: 'Reads workflows, executions and connections' },
  operator: { label: 'Operator', may: 'Also runs, resumes and cancels' },
  editor: { label: 'Editor', may: 'Also changes and activates workflows' },
  admin: { label: 'Admin', may: 'Also manages connections, credentials and users' },
};
