import { Alert, Stack, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { JsonObject } from '../../api/json';
import { errorsOutside, errorsUnder, errorText, type FieldError } from '../forms/errors';
import type { Upstream } from '../forms/expression/upstream';
import { Help } from '../forms/fields/Help';
import { asText, withField } from '../forms/record';
import { SchemaForm } from '../forms/SchemaForm';
import type { NodeType, WorkflowNode } from '../workflow/model';

/** What every node may hold beside its type's fields. All but the label are on the Settings tab. */
export const SETTINGS_KEYS = ['settings', 'notes', 'description'];
const COMMON_KEYS = ['label', ...SETTINGS_KEYS];

interface SetupTabProps {
  node: WorkflowNode;
  type: NodeType | undefined;
  upstream: Upstream;
  errors: FieldError[];
  readOnly: boolean;
  onChange: (data: JsonObject) => void;
  /** Shown above the form. */
  children: ReactNode;
}

export function SetupTab(props: SetupTabProps) {
  const { node, type, upstream, errors, readOnly, onChange, children } = props;
  const part = (common: boolean) =>
    Object.fromEntries(
      Object.entries(node.data).filter(([key]) => COMMON_KEYS.includes(key) === common),
    );
  return (
    <Stack gap={14}>
      {type?.description && (
        <Text size="xs" c="dimmed">
          <Help schema={{ description: type.description }} />
        </Text>
      )}
      <TextInput
        label="Label"
        placeholder={node.id}
        autoComplete="off"
        readOnly={readOnly}
        error={errorText(errorsUnder(errors, 'label'))}
        value={asText(node.data.label)}
        onChange={({ target }) =>
          onChange(withField(node.data, 'label', target.value || undefined))
        }
      />
      {children}
      {!type && (
        <Alert color="orange" p="xs">
          This server has no node type {node.type}. Its plugin may be missing.
        </Alert>
      )}
      <SchemaForm
        schema={type?.schema ?? {}}
        nodeType={node.type}
        upstream={upstream}
        errors={errorsOutside(errors, COMMON_KEYS)}
        readOnly={readOnly}
        value={part(false)}
        onChange={(fields) => onChange({ ...part(true), ...fields })}
      />
    </Stack>
  );
}
