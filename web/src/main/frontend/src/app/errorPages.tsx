import { Button } from '@mantine/core';
import { IconBug, IconMapOff } from '@tabler/icons-react';
import { Link, useRouteError } from 'react-router';
import { messageOf } from '../api/problem';
import { EmptyState } from '../ui/states';

export function Crash() {
  return (
    <EmptyState
      icon={IconBug}
      title="This screen could not be shown"
      action={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      {messageOf(useRouteError())}
    </EmptyState>
  );
}

export function NotFound() {
  return (
    <EmptyState
      icon={IconMapOff}
      title="There is nothing at this address"
      action={
        <Button component={Link} to="/">
          Go to the dashboard
        </Button>
      }
    />
  );
}
