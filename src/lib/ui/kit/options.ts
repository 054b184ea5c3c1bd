import type { Icon } from './tone.ts';

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
  /** Segmented only. */
  icon?: Icon;
}
