/** The configuration word of any part that has one. */
export {
  decodeConfigurationOf,
  encodeConfigurationOf,
  LONG_REGISTER,
  POWER_ON_CONFIG,
  THERMAL_FLAG,
  type ChipConfig,
  type Configuration,
  type FrameFormat,
} from './pwm/configuration.ts';
