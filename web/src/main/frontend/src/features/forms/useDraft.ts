import { useState } from 'react';
import { stringifyJson } from '../../api/json';

const fingerprint = (value: unknown) => (value === undefined ? '' : stringifyJson(value));

/**
 * Keeps what the user typed, such as `1.`, for as long as the value is the one that it stands for.
 * A change from elsewhere, such as an undo, replaces it.
 */
export function useDraft<Value, Draft>(
  value: Value,
  show: (value: Value) => Draft,
): [Draft, (draft: Draft, standsFor: Value) => void] {
  const [kept, keep] = useState<{ draft: Draft; of: string }>();
  return [
    kept?.of === fingerprint(value) ? kept.draft : show(value),
    (draft, standsFor) => keep({ draft, of: fingerprint(standsFor) }),
  ];
}
