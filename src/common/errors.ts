/** The request is wrong or ambiguous. The message names the value, the cause and the way out. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** The setting at fault, such as `load` or `freq`, where there is just one. */
  readonly setting: string | undefined;

  constructor(message: string, setting?: string) {
    super(message);
    this.setting = setting;
  }
}

/** The request was understood, but nothing can be built from it, or a check failed. */
export class DesignError extends Error {
  override readonly name = 'DesignError';
}

/** What to tell a user of any error. One of neither kind above is our own fault. */
export const messageOf = (error: unknown): string =>
  error instanceof InputError || error instanceof DesignError
    ? error.message
    : `stripmatch met a fault of its own (${String(error)}). Please report it, with the settings that led to it.`;
