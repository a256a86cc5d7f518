import { ActionIcon, Tooltip } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';

interface IconButtonProps {
  label: string;
  icon: Icon;
  onClick: () => void;
  color?: string;
  disabled?: boolean;
}

export function IconButton({ label, icon: Icon, color = 'gray', ...button }: IconButtonProps) {
  return (
    <Tooltip label={label}>
      <ActionIcon variant="subtle" color={color} aria-label={label} {...button}>
        <Icon size={17} stroke={1.7} />
      </ActionIcon>
    </Tooltip>
  );
}
