import { Input, Skeleton } from '@mantine/core';
import { lazy, Suspense, useId, type ReactNode } from 'react';
import type { Completer } from '../expression/completion';
import { PARTS } from '../fields/props';

const CodeMirror = lazy(() => import('./CodeMirror'));

export type Language = 'javascript' | 'php' | 'sql' | 'json' | 'text';

export interface CodeEditorProps {
  label: string;
  language: Language;
  value: string;
  onChange: (value: string) => void;
  description?: ReactNode;
  error?: ReactNode;
  required?: boolean;
  readOnly?: boolean;
  complete?: Completer;
}

export function CodeEditor({ description, error, required, ...editor }: CodeEditorProps) {
  const id = useId();
  return (
    <Input.Wrapper
      id={id}
      label={editor.label}
      labelElement="div"
      withAsterisk={required}
      inputWrapperOrder={PARTS}
      {...{ description, error }}
    >
      <Suspense fallback={<Skeleton h={132} mb={5} />}>
        <CodeMirror {...editor} errorId={error ? `${id}-error` : undefined} />
      </Suspense>
    </Input.Wrapper>
  );
}
