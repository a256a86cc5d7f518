import {
  IconLayoutDashboard,
  IconListDetails,
  IconPlugConnected,
  IconSitemap,
  type Icon,
} from '@tabler/icons-react';
import type { Role } from '../api/session';

export interface Destination {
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
];
