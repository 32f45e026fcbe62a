const printableAscii = /^[ -~]*$/;
const decimalDigit = /\p{Nd}/u;

/**
 * Replaces what keyboards, input methods and Intl write in numbers and dates with its ASCII twin: digits of any script,
 * full-width forms, spaces, dashes and apostrophes. NFKC is no use here, as it would read 10² as 102.
 */
export function foldCharacters(text: string): string {
  return printableAscii.test(text) ? text.trim() : text.replace(/[^ -~]/gu, fold).trim();
}

function fold(char: string): string {
  const code = char.codePointAt(0) ?? 0;
  if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - 0xfee0);
  if (decimalDigit.test(char)) return String(digitValue(code));
  if (/\p{Default_Ignorable_Code_Point}/u.test(char)) return '';
  if (/[\p{Zs}\t]/u.test(char)) return ' ';
  if (/[\u2010-\u2013\u2212\ufe63]/.test(char)) return '-';
  if (/[‘’ʼ´]/.test(char)) return "'";
  return char === '،' ? ',' : char;
}

// Unicode keeps each set of digits together, from 0 to 9, though some sets directly follow others.
function digitValue(code: number): number {
  let first = code;
  while (decimalDigit.test(String.fromCodePoint(first - 1))) first--;
  return (code - first) % 10;
}
