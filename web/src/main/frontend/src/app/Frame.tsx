import { Divider, Text, Tooltip } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import { NavLink, Outlet, useMatches } from 'react-router';
import { useSession, type Role } from '../api/session';
import { EmptyState } from '../ui/states';
import classes from './Frame.module.css';
import logo from './logo.svg';
import { SECTIONS } from './navigation';
import { UserMenu } from './UserMenu';

export interface FrameOptions {
  /** The screen gets the window's whole height without padding, beside a rail of icons. */
  wide?: boolean;
  role?: Role;
}

export function Frame() {
  const { can } = useSession();
  const { wide = false, role = 'viewer' } = (useMatches().at(-1)?.handle ?? {}) as FrameOptions;
  return (
    <div className={classes.frame} data-wide={wide || undefined}>
      <nav className={classes.side} aria-label="Main">
        <div className={classes.brand}>
          <img src={logo} alt="" width={28} height={28} />
          {!wide && 'Millrace'}
        </div>
        <div className={classes.links}>
          {SECTIONS.map(({ title, destinations }) => {
            const offered = destinations.filter((each) => can(each.role ?? 'viewer'));
            return (
              <div key={title ?? ''}>
                {title && offered.length > 0 && <SectionTitle title={title} wide={wide} />}
                {offered.map(({ to, label, icon: Icon }) => (
                  <Tooltip key={to} label={label} position="right" disabled={!wide}>
                    <div>
                      <NavLink to={to} end={to === '/'} className={classes.link} aria-label={label}>
                        <Icon size={18} stroke={1.7} />
                        {!wide && label}
                      </NavLink>
                    </div>
                  </Tooltip>
                ))}
              </div>
            );
          })}
        </div>
        <UserMenu compact={wide} />
      </nav>
      <main className={classes.main}>
        {can(role) ? (
          <Outlet />
        ) : (
          <EmptyState icon={IconLock} title={`This screen needs the role ${role}`} />
        )}
      </main>
    </div>
  );
}

function SectionTitle({ title, wide }: { title: string; wide: boolean }) {
  return wide ? (
    <Divider my="xs" />
  ) : (
    <Text size="xs" c="dimmed" fw={600} mt="md" mb={4} px={10}>
      {title}
    </Text>
  );
}
