import type { ComponentType } from 'react';
import { createHashRouter, type RouteObject } from 'react-router';
import { Loading } from '../ui/states';
import { Crash, NotFound } from './errorPages';
import { Frame, type FrameOptions } from './Frame';

function screen<Name extends string>(
  path: string,
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
  handle: FrameOptions = {},
): RouteObject {
  return { path, handle, lazy: async () => ({ Component: (await load())[name] }) };
}

// prettier-ignore
const screens = [
  screen('/', () => import('../features/dashboard/DashboardPage'), 'DashboardPage'),
  screen('/workflows', () => import('../features/workflows/WorkflowsPage'), 'WorkflowsPage'),
  screen('/workflows/:id', () => import('../features/designer/DesignerPage'), 'DesignerPage', { wide: true }),
  screen('/executions', () => import('../features/executions/ExecutionsPage'), 'ExecutionsPage'),
  screen('/executions/:id', () => import('../features/executions/ExecutionPage'), 'ExecutionPage'),
  screen('/connections', () => import('../features/connections/ConnectionsPage'), 'ConnectionsPage'),
  screen('/connections/:id', () => import('../features/connections/ConnectionPage'), 'ConnectionPage'),
  screen('/objects', () => import('../features/objects/ObjectsPage'), 'ObjectsPage'),
  screen('/buffers', () => import('../features/buffers/BuffersPage'), 'BuffersPage'),
  screen('/dead-letters', () => import('../features/deadLetters/DeadLettersPage'), 'DeadLettersPage'),
  screen('/layouts', () => import('../features/layouts/LayoutsPage'), 'LayoutsPage'),
  screen('/tokens', () => import('../features/tokens/TokensPage'), 'TokensPage'),
  screen('/credentials', () => import('../features/credentials/CredentialsPage'), 'CredentialsPage', { role: 'admin' }),
  screen('/users', () => import('../features/users/UsersPage'), 'UsersPage', { role: 'admin' }),
  screen('/audit', () => import('../features/audit/AuditPage'), 'AuditPage', { role: 'admin' }),
  screen('/retention', () => import('../features/retention/RetentionPage'), 'RetentionPage', { role: 'admin' }),
];

export const router = createHashRouter([
  {
    element: <Frame />,
    errorElement: <Crash />,
    hydrateFallbackElement: <Loading />,
    children: [
      { errorElement: <Crash />, children: [...screens, { path: '*', element: <NotFound /> }] },
    ],
  },
]);
