import type { Json } from '../../../api/json';
import { useFormScope } from '../FormScope';
import { completer, type Completer, type Mode } from './completion';
import { expressionPaths, fieldPaths } from './upstream';

/** Completion from the form's upstream data, if it has any. Paths lead into `roots` or the input. */
export function useCompleter(mode: Mode, roots?: Json[]): Completer | undefined {
  const { upstream, readOnly } = useFormScope();
  if (!upstream || readOnly || mode === 'none') return undefined;
  if (mode !== 'path') return completer(mode, () => expressionPaths(upstream));
  const values = roots ?? upstream.inputs;
  return values.length > 0 ? completer(mode, () => fieldPaths(values)) : undefined;
}
