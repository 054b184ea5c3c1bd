/** A board file as plain data, typed by hand or completed: the fields that the models read. */

export type ByColour = Readonly<Partial<Record<string, number>>>;

export interface ModelChainEntry {
  part: string;
  count?: number;
  activeLow?: boolean;
  rextOhms?: number;
  currentMa?: number;
}

export interface ModelRows {
  lines: readonly string[];
  select: readonly string[];
  off: string | null;
  deadTimeUs?: number;
  drives?: string;
}

export interface ModelLed {
  chip: number;
  output: number;
  row?: number;
  colour?: string;
  unswitched?: boolean;
  x?: number;
  y?: number;
  label?: string;
}

/** A board file's other fields make no difference to the models. */
type OtherField =
  | 'format'
  | 'version'
  | 'name'
  | 'source'
  | 'notes'
  | 'supplyLimitMa'
  | 'ledMaxMa'
  | 'ledPulseMa'
  | 'package'
  | 'ambientC';

export interface ModelBoard extends Partial<Record<OtherField, unknown>> {
  chain: readonly ModelChainEntry[];
  rextOhms?: number | null;
  currentMa?: number | null;
  ledSupplyV?: number | null;
  logicSupplyV?: number;
  forwardV?: number | ByColour | null;
  seriesOhms?: number | ByColour;
  oe?: string;
  sdo?: string;
  invert?: readonly string[];
  rows?: ModelRows | null;
  leds?: readonly ModelLed[] | null;
  notFitted?: string;
}
