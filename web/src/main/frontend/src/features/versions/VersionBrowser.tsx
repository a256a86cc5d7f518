import { Button, Group, NavLink, Paper, SegmentedControl, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api, path, type Page } from '../../api/client';
import { pageQuery } from '../../ui/Paging';
import { QueryState } from '../../ui/states';
import { StatusBadge } from '../../ui/StatusBadge';
import { Time } from '../../ui/Time';
import { RunCanvas } from '../canvas/RunCanvas';
import type { WorkflowDocument, WorkflowSummary } from '../workflow/model';
import { useVersion } from '../workflow/queries';
import { ChangeList } from './ChangeList';

interface Props {
  workflow: WorkflowSummary;
  /** Given if it has unsaved changes. */
  draft?: WorkflowDocument;
  onRestore?: (version: number) => Promise<void>;
}

interface Version {
  version: number;
  createdAt: string;
  createdBy: string;
}

type Choice = number | 'draft';

function Detail({ workflow, draft, onRestore, choice }: Props & { choice: Choice }) {
  const [against, setAgainst] = useState('before');
  const { id, liveVersion } = workflow;
  const previous = choice === 'draft' ? workflow.version : choice - 1;
  const comparesToLive = liveVersion !== null && liveVersion !== choice && liveVersion !== previous;
  const base = comparesToLive && against === 'live' ? liveVersion : previous;
  const before = useVersion(id, base);
  const chosen = useVersion(id, choice === 'draft' ? workflow.version : choice);
  return (
    <QueryState query={chosen}>
      {(saved) => {
        const document = choice === 'draft' && draft ? draft : saved;
        return (
          <>
            <Paper withBorder h={230} flex="none" style={{ overflow: 'hidden' }}>
              <RunCanvas document={document} />
            </Paper>
            <Group gap="xs" mih={30}>
              <Text fw={600} size="sm" flex={1}>
                {base === 0 ? 'The first version' : `Changes from version ${base}`}
              </Text>
              {comparesToLive && (
                <SegmentedControl
                  size="xs"
                  aria-label="Compare with"
                  value={against}
                  onChange={setAgainst}
                  data={[
                    { value: 'before', label: 'From the one before' },
                    { value: 'live', label: 'From the live one' },
                  ]}
                />
              )}
              {onRestore && choice !== 'draft' && (choice !== workflow.version || draft) && (
                <Button size="xs" onClick={() => void onRestore(choice)}>
                  Restore version {choice}
                </Button>
              )}
            </Group>
            <div className="versions-changes">
              <QueryState query={before}>
                {(earlier) => <ChangeList before={earlier} after={document} />}
              </QueryState>
            </div>
          </>
        );
      }}
    </QueryState>
  );
}

const STEP = 50;

/** A workflow's versions, each with its drawing and what it changed. */
export function VersionBrowser(props: Props) {
  const { workflow, draft } = props;
  const [choice, setChoice] = useState<Choice>(draft ? 'draft' : workflow.version);
  const [count, setCount] = useState(STEP);
  const versions = useQuery({
    queryKey: ['workflow-versions', workflow.id, count],
    queryFn: () =>
      api.get<Page<Version>>(path`/workflows/${workflow.id}/versions`, {
        query: pageQuery(1, count),
      }),
    placeholderData: (earlier) => earlier,
    gcTime: 0,
  });
  const entry = (value: Choice) => ({
    component: 'button' as const,
    active: choice === value,
    'aria-current': choice === value,
    onClick: () => setChoice(value),
  });
  return (
    <div className="versions">
      <nav aria-label="Versions">
        {draft && <NavLink {...entry('draft')} label="Draft" description="Unsaved changes" />}
        <QueryState query={versions}>
          {({ items, total }) => (
            <>
              {items.map(({ version, createdAt, createdBy }) => (
                <NavLink
                  key={version}
                  {...entry(version)}
                  label={`Version ${version}`}
                  description={
                    <>
                      <Time value={createdAt} /> by {createdBy}
                    </>
                  }
                  rightSection={version === workflow.liveVersion && <StatusBadge status="live" />}
                />
              ))}
              {total > items.length && (
                <Button variant="subtle" fullWidth onClick={() => setCount(count + STEP)}>
                  Show older versions
                </Button>
              )}
            </>
          )}
        </QueryState>
      </nav>
      <Stack gap="xs" mih={0}>
        <Detail key={choice} {...props} choice={choice} />
      </Stack>
    </div>
  );
}
