import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';

export function NewButton({ children, onClick }: { children: string; onClick: () => void }) {
  return (
    <Button leftSection={<IconPlus size={16} />} onClick={onClick}>
      {children}
    </Button>
  );
}
