import { Button, Group, Stack, Tabs, Text, Textarea, TextInput } from '@mantine/core';
import { isJsonObject, type JsonObject } from '../../../api/json';
import { QueryState } from '../../../ui/states';
import { errorsUnder, errorText, type FieldError } from '../../forms/errors';
import { membersOf } from '../../forms/record';
import type { Schema } from '../../forms/schema';
import { SchemaForm } from '../../forms/SchemaForm';
import { useWorkflowSchemas } from '../../workflow/queries';
import { textOf } from '../../workflow/textOf';
import { documentOf, useDesigner, useDesignerState } from '../store';

interface FormProps {
  schema: Schema;
  metadata: JsonObject;
  errors: FieldError[];
  readOnly: boolean;
  onChange: (metadata: JsonObject) => void;
}

function withFields(schema: Schema, keep: (name: string) => boolean): Schema {
  return {
    ...schema,
    properties: Object.fromEntries(
      Object.entries(schema.properties ?? {}).filter(([name]) => keep(name)),
    ),
  };
}

/** The form of the keys that `schema` names. All others, such as the author's own, are kept out of its reach. */
function PartOfMetadata({ schema, metadata, errors, onChange, readOnly }: FormProps) {
  const keys = membersOf(schema, metadata, []).map(({ key }) => key);
  const part = (inside: boolean) =>
    Object.fromEntries(Object.entries(metadata).filter(([key]) => keys.includes(key) === inside));
  return (
    <SchemaForm
      schema={schema}
      value={part(true)}
      errors={errors.filter((error) => keys.some((key) => errorsUnder([error], key).length > 0))}
      readOnly={readOnly}
      onChange={(changed) => onChange({ ...part(false), ...changed })}
    />
  );
}

function NodeDefaults({ schema, metadata, errors, onChange, readOnly }: FormProps) {
  return (
    <Stack gap="sm">
      <Text size="sm" c="dimmed">
        These hold for each node that does not have its own.
      </Text>
      <SchemaForm
        schema={withFields(schema.properties?.settings ?? {}, (name) => name !== 'repeatable')}
        value={isJsonObject(metadata.settings) ? metadata.settings : {}}
        errors={errorsUnder(errors, 'settings')}
        readOnly={readOnly}
        onChange={(settings) => onChange({ ...metadata, settings })}
      />
    </Stack>
  );
}

const TABS = {
  general: 'General',
  history: 'History and limits',
  defaults: 'Node defaults',
  retries: 'Retry policy',
};

function tabOf(field: string): keyof typeof TABS {
  if (field.startsWith('metadata.settings')) return 'defaults';
  if (field.startsWith('metadata.retry')) return 'retries';
  return field.startsWith('metadata') ? 'history' : 'general';
}

export function Settings({ mayEdit }: { mayEdit: boolean }) {
  const designer = useDesigner();
  const draft = useDesignerState(documentOf);
  const problems = useDesignerState((state) => state.problems).filter((problem) => !problem.nodeId);
  const schemas = useWorkflowSchemas();
  const change = (field: string) => (value: string | JsonObject) =>
    designer.edit((old) => ({ ...old, [field]: value }), field);
  const form = {
    metadata: isJsonObject(draft.metadata) ? draft.metadata : {},
    errors: errorsUnder(problems, 'metadata'),
    readOnly: !mayEdit,
    onChange: change('metadata'),
  };
  const part = (schema: Schema, tab: string) =>
    withFields(schema, (name) => tabOf(`metadata.${name}`) === tab);
  return (
    <Tabs
      defaultValue={
        problems.map(({ field }) => tabOf(field)).find((tab) => tab !== 'general') ?? 'general'
      }
      keepMounted={false}
    >
      <Tabs.List mb="md">
        {Object.entries(TABS).map(([value, label]) => (
          <Tabs.Tab key={value} value={value}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value="general">
        <Stack gap="sm">
          <TextInput
            label="Title"
            value={draft.title}
            error={errorText(errorsUnder(problems, 'title'))}
            readOnly={!mayEdit}
            onChange={({ target }) => change('title')(target.value)}
          />
          <Textarea
            label="Description"
            rows={4}
            value={textOf(draft.description)}
            readOnly={!mayEdit}
            onChange={({ target }) => change('description')(target.value)}
          />
        </Stack>
      </Tabs.Panel>
      <QueryState query={schemas}>
        {({ metadata: schema }) => (
          <>
            <Tabs.Panel value="history">
              <PartOfMetadata {...form} schema={part(schema, 'history')} />
            </Tabs.Panel>
            <Tabs.Panel value="defaults">
              <NodeDefaults {...form} schema={schema} />
            </Tabs.Panel>
            <Tabs.Panel value="retries">
              <Text size="sm" c="dimmed" mb="sm">
                After a timeout, a network error or a rate limit, the run goes back into the queue
                and goes on at the node that failed.
              </Text>
              <PartOfMetadata {...form} schema={part(schema, 'retries')} />
            </Tabs.Panel>
          </>
        )}
      </QueryState>
      <Group justify="space-between" mt="md">
        <Text size="xs" c="dimmed">
          {mayEdit && 'Settings are saved with the workflow.'}
        </Text>
        <Button onClick={() => designer.set({ dialog: null })}>Done</Button>
      </Group>
    </Tabs>
  );
}
