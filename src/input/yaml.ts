import { isScalar, parseDocument, visit } from 'yaml';
import { InputError } from '../common/errors.js';

const MAX_CHARACTERS = 5e6;

/** YAML would read `0402` as 402, and a title of `2024` as a number. */
const TEXT_KEYS: readonly unknown[] = ['parts', 'title', 'name', 'out'];

export function parseYaml(text: string, name: string): unknown {
  if (text.length > MAX_CHARACTERS) {
    throw new InputError(
      `${name} is past the limit of ${MAX_CHARACTERS / 1e6} MB for YAML. Keep measured data in its own file.`,
    );
  }
  const refuse = (where: string, cause: string) =>
    new InputError(`${where}: this is not valid YAML. ${cause.split(/ at line |\n/, 1)[0] ?? ''}.`);
  try {
    const document = parseDocument(text, { merge: true, logLevel: 'error' });
    const [error] = document.errors;
    if (error) throw refuse(`${name}, line ${error.linePos?.[0].line ?? 1}`, error.message);
    visit(document, {
      Pair(_, { key, value }) {
        if (
          isScalar(key) &&
          isScalar(value) &&
          TEXT_KEYS.includes(key.value) &&
          value.value !== null
        )
          value.value = value.source;
      },
    });
    return document.toJS();
  } catch (error) {
    throw error instanceof InputError
      ? error
      : refuse(name, error instanceof Error ? error.message : '');
  }
}
