/** `sinkbench/node`: what needs Node, kept apart so that the main entry suits a browser. */
export { openNodeSerial } from './node-serial.ts';
