/** What bit planes need of chips that only switch on and off. */
export { LATCH, OUTPUTS_OFF, OUTPUTS_ON, WAKE_NS } from './on-off/wire.ts';
