import { Anchor, Group, Paper, Text, Title, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import classes from './Card.module.css';

interface CardProps {
  title: string;
  /** Where all of it is listed. */
  all?: string;
  children: ReactNode;
}

export function Card({ title, all, children }: CardProps) {
  return (
    <Paper withBorder p="md" component="section" aria-label={title}>
      <Group justify="space-between" mb="xs" wrap="nowrap">
        <Title order={2} size="h6">
          {title}
        </Title>
        {all && (
          <Anchor component={Link} to={all} size="xs" aria-label={`${title}: see all`}>
            See all
          </Anchor>
        )}
      </Group>
      {children}
    </Paper>
  );
}

export function CardRow(props: { to: string; title: string; detail: string; children: ReactNode }) {
  return (
    <UnstyledButton component={Link} to={props.to} className={classes.row}>
      <div>
        <Text size="sm" truncate>
          {props.title}
        </Text>
        <Text size="xs" c="dimmed" truncate title={props.detail}>
          {props.detail}
        </Text>
      </div>
      {props.children}
    </UnstyledButton>
  );
}

export function CardNote({ children }: { children: ReactNode }) {
  return (
    <Text size="sm" c="dimmed" py="xl" ta="center">
      {children}
    </Text>
  );
}

interface TileProps {
  label: string;
  count: number;
  detail: string;
  to: string;
  /** The colour of a count above zero, where that calls for attention. */
  alarm?: string;
}

export function Tile({ label, count, detail, to, alarm }: TileProps) {
  return (
    <Paper withBorder component={Link} to={to} px="md" py="sm" className={classes.tile}>
      <Text size="sm" c="dimmed">
        {label}
      </Text>
      <Text fz={26} fw={600} lh={1.3} c={count > 0 ? alarm : undefined}>
        {count.toLocaleString('en')}
      </Text>
      <Text size="xs" c="dimmed">
        {detail}
      </Text>
    </Paper>
  );
}
