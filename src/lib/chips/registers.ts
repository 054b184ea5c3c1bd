/** The configuration word of any part that has one. */
export { decodeConfigurationOf, encodeConfigurationOf } from './pwm/configuration.ts';
