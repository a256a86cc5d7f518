import {
  IconArchive,
  IconHistory,
  IconKey,
  IconLayoutDashboard,
  IconListDetails,
  IconMailX,
  IconMapPin,
  IconPlugConnected,
  IconSitemap,
  IconStack2,
  IconTemplate,
  IconTicket,
  IconUsers,
  type Icon,
} from '@tabler/icons-react';
import type { Role } from '../api/session';

interface Destination {
  to: string;
  label: string;
  icon: Icon;
  role?: Role;
}

export const SECTIONS: { title?: string; destinations: Destination[] }[] = [
  {
    destinations: [
      { to: '/', label: 'Dashboard', icon: IconLayoutDashboard },
      { to: '/workflows', label: 'Workflows', icon: IconSitemap },
      { to: '/executions', label: 'Executions', icon: IconListDetails },
      { to: '/connections', label: 'Connections', icon: IconPlugConnected },
    ],
  },
  {
    title: 'Data',
    destinations: [
      { to: '/objects', label: 'Objects and zones', icon: IconMapPin },
      { to: '/buffers', label: 'Buffers', icon: IconStack2 },
      { to: '/dead-letters', label: 'Dead letters', icon: IconMailX },
      { to: '/layouts', label: 'Message layouts', icon: IconTemplate },
    ],
  },
  {
    title: 'Administration',
    destinations: [
      { to: '/credentials', label: 'Credentials', icon: IconKey, role: 'admin' },
      { to: '/users', label: 'Users', icon: IconUsers, role: 'admin' },
      { to: '/tokens', label: 'Tokens', icon: IconTicket },
      { to: '/audit', label: 'Audit log', icon: IconHistory, role: 'admin' },
      { to: '/retention', label: 'Retention', icon: IconArchive, role: 'admin' },
    ],
  },
];
