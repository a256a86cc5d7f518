import { createContext, createElement, useContext, type ComponentType } from 'react';
import type { FieldProps } from './props';

/** The form hands its field component down, so that containers need not import what holds them. */
export const FieldComponent = createContext<ComponentType<FieldProps>>(() => null);

export function NestedField(props: FieldProps) {
  return createElement(useContext(FieldComponent), props);
}
