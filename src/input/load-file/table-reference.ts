import { UNSIGNED } from '../quantity.js';

const NAMES = [
  String.raw`[zr][_ ]?[0o]`,
  String.raw`z_?ref`,
  String.raw`(?:ref\w*\.?|port ?\d*) z`,
  String.raw`(?:ref\w*\.?|system|characteristic|port ?\d*) ?imp\w*\.?`,
  String.raw`(?<=^\W*)(?:impedance|reference|r)`,
  String.raw`(?:re)?normali[sz]ed to`,
];

const OHMS = String.raw`(?:ohms?|Ω)`;

/** A name, any marks and spaces, and a number that is followed by ohms or by no word at all. */
const STATEMENT = new RegExp(
  String.raw`\b(?:${NAMES.join('|')})\b(?:[^\w.]{0,4}${OHMS})?[^\w.-]{1,60}(${UNSIGNED})\s*(?:(k?)${OHMS}|(?![\w. ]*\w))`,
  'gi',
);

/** Each different reference impedance that a table's title rows state. */
export function statedReferences(titles: readonly string[]): number[] {
  const ohms = titles
    // A field solver lists its model's variables, and z0 is as likely to be a height.
    .filter((line) => !/[{]|parameters\s*=/i.test(line))
    .flatMap((line) => [
      ...line
        .slice(0, 1000)
        .replace(/(?<=[=:;\s]\d+),(?=\d+\b(?!,))/g, '.')
        .matchAll(STATEMENT),
    ])
    .map(([, number, kilo]) => Number(number) * (kilo ? 1000 : 1));
  return [...new Set(ohms)];
}
