import { Unreadable } from '../../../framework/binding/converter.js';

export const locales = [
  undefined,
  ...'en de fr es pt zh-Hans ja ar'.split(' '),
  ...'en-US en-GB en-IN en-CA en-ZA en-BR de-CH de-AT fr-CA fr-CH es-MX pt-PT ar-EG ar-MA ar-SA'.split(' '),
  ...'zh-Hant-TW ko th fa he hi bn my ru bg hu fi sv nl vi ky tr el tlh'.split(' '),
];

export const zones = [
  'UTC',
  'Europe/Berlin',
  'Europe/Dublin',
  'America/New_York',
  'America/Sao_Paulo',
  'America/St_Johns',
  'Asia/Kathmandu',
  'Australia/Lord_Howe',
  'Pacific/Apia',
  'Africa/Monrovia',
];

/** The value that a converter reads, or the rule that it refuses the text by. */
export function outcome(converter, text, locale, timeZone = 'UTC') {
  const value = converter.parse(text, { locale, timeZone });
  return value instanceof Unreadable ? { refused: value.rule } : value;
}

/** As `outcome`, but a refusal is given by its cause where it names one. */
export function reading(converter, text, locale, more = {}) {
  const value = converter.parse(text, { locale, timeZone: 'UTC', ...more });
  return value instanceof Unreadable ? { refused: (value.alias ?? value).rule } : value;
}
