import { Code, Text, Textarea, TextInput } from '@mantine/core';
import { useSetState } from '@mantine/hooks';
import { useState } from 'react';
import { api, path } from '../../api/client';
import { requireUnused } from '../../api/requireUnused';
import { useSession } from '../../api/session';
import { FormDialog } from '../../ui/FormDialog';
import { IdAndName } from '../../ui/IdAndName';

export interface Layout {
  id: string;
  name?: string;
  subject?: string;
  text?: string;
  html?: string;
  updatedAt: string;
  updatedBy: string;
}

const FRAMES = [
  { part: 'text', label: 'Plain text', placeholder: '{{content}}\n-- Millrace' },
  { part: 'html', label: 'HTML', placeholder: '<h1>Line {{line}}</h1>\n{{content}}' },
] as const;

export function LayoutDialog({ layout, onClose }: { layout?: Layout; onClose: () => void }) {
  const readOnly = !useSession().can('editor');
  const [first] = useState({
    id: layout?.id ?? '',
    name: layout?.name ?? '',
    subject: layout?.subject ?? '',
    text: layout?.text ?? '',
    html: layout?.html ?? '',
  });
  const [form, set] = useSetState(first);
  const save = async () => {
    const { id, ...parts } = form;
    if (!layout) await requireUnused('/message-layouts', 'id', id.trim());
    const filled = Object.entries(parts).filter(([, text]) => text !== '');
    await api.put(path`/message-layouts/${id.trim()}`, Object.fromEntries(filled));
  };
  return (
    <FormDialog
      title={layout ? `Layout ${layout.id}` : 'New layout'}
      size="xl"
      fields={Object.keys(first)}
      dirty={form !== first}
      onSubmit={readOnly ? undefined : save}
      onClose={onClose}
    >
      {(faults) => (
        <>
          {!readOnly && <IdAndName isNew={!layout} value={form} faults={faults} onChange={set} />}
          <TextInput
            label="Subject"
            description="For nodes that have none of their own."
            readOnly={readOnly}
            value={form.subject}
            error={faults.of('subject')}
            onChange={(event) => set({ subject: event.target.value })}
          />
          {FRAMES.map(({ part, ...texts }) => (
            <Textarea
              key={part}
              {...texts}
              rows={5}
              resize="vertical"
              spellCheck={false}
              styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
              readOnly={readOnly}
              value={form[part]}
              error={faults.of(part)}
              onChange={(event) => set({ [part]: event.target.value })}
            />
          ))}
          <Text size="sm" c="dimmed">
            <Code>{'{{content}}'}</Code> marks the place of the node's own message. A change applies
            at once to every workflow that uses this layout.
          </Text>
        </>
      )}
    </FormDialog>
  );
}
