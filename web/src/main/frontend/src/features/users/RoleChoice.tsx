import { Radio, Stack } from '@mantine/core';
import { includesRole, ROLES, type Role } from '../../api/session';
import { ROLE_TEXTS } from './roles';

interface RoleChoiceProps {
  value: Role;
  highest?: Role;
  description?: string;
  error?: string;
  onChange: (role: Role) => void;
}

export function RoleChoice({ highest = 'admin', onChange, ...group }: RoleChoiceProps) {
  return (
    <Radio.Group label="Role" onChange={(role) => onChange(role as Role)} {...group}>
      <Stack gap="sm" my="xs">
        {ROLES.filter((role) => includesRole(highest, role)).map((role) => (
          <Radio
            key={role}
            value={role}
            label={ROLE_TEXTS[role].label}
            description={ROLE_TEXTS[role].may}
          />
        ))}
      </Stack>
    </Radio.Group>
  );
}
