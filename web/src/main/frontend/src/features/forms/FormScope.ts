import { createContext, useContext } from 'react';
import type { JsonObject } from '../../api/json';
import type { Upstream } from './expression/upstream';

/** What every field of a form may need to know beside its own value. */
export interface FormScope {
  root: JsonObject;
  onRootChange: (root: JsonObject) => void;
  readOnly: boolean;
  /** Whether fields of every type take a template, as a function's parameters do. */
  templates: boolean;
  nodeType?: string;
  upstream?: Upstream;
}

export const FormScopeContext = createContext<FormScope>({
  root: {},
  onRootChange: () => undefined,
  readOnly: false,
  templates: false,
});

export function useFormScope(): FormScope {
  return useContext(FormScopeContext);
}
