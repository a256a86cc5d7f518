import { Menu, Text, UnstyledButton, useMantineColorScheme } from '@mantine/core';
import {
  IconCheck,
  IconDeviceDesktop,
  IconLogout,
  IconMoon,
  IconPassword,
  IconSun,
  IconUserCircle,
} from '@tabler/icons-react';
import { useState } from 'react';
import { signOut, useSession } from '../api/session';
import { PasswordDialog } from '../features/users/PasswordDialog';
import { notifyError } from '../ui/notify';
import classes from './Frame.module.css';

const SCHEMES = [
  { scheme: 'light', label: 'Light', icon: IconSun },
  { scheme: 'dark', label: 'Dark', icon: IconMoon },
  { scheme: 'auto', label: 'As the system', icon: IconDeviceDesktop },
] as const;

export function UserMenu({ compact }: { compact: boolean }) {
  const { name, role } = useSession();
  // Mantine would turn transitions off with a style element that has no nonce.
  const { colorScheme, setColorScheme } = useMantineColorScheme({ keepTransitions: true });
  const [changingPassword, setChangingPassword] = useState(false);
  return (
    <>
      <Menu position="right-end" width={210} shadow="md">
        <Menu.Target>
          <UnstyledButton className={classes.link} aria-label={`Account of ${name}`}>
            <IconUserCircle size={18} stroke={1.7} />
            {!compact && (
              <>
                <Text size="sm" truncate flex={1}>
                  {name}
                </Text>
                <Text size="xs" c="dimmed">
                  {role}
                </Text>
              </>
            )}
          </UnstyledButton>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>Appearance</Menu.Label>
          {SCHEMES.map(({ scheme, label, icon: Icon }) => (
            <Menu.Item
              key={scheme}
              leftSection={<Icon size={16} />}
              rightSection={scheme === colorScheme && <IconCheck size={14} />}
              onClick={() => setColorScheme(scheme)}
            >
              {label}
            </Menu.Item>
          ))}
          <Menu.Divider />
          {!name.startsWith('sso:') && (
            <Menu.Item
              leftSection={<IconPassword size={16} />}
              onClick={() => setChangingPassword(true)}
            >
              Change password
            </Menu.Item>
          )}
          <Menu.Item
            leftSection={<IconLogout size={16} />}
            onClick={() => signOut().catch(notifyError)}
          >
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {changingPassword && <PasswordDialog onClose={() => setChangingPassword(false)} />}
    </>
  );
}
