import type { Command } from '../command.js';
import { design } from './design.js';
import { line } from './line.js';
import { simulate } from './simulate.js';
import { solve } from './solve.js';
import { templates } from './templates.js';

export const COMMANDS: readonly Command[] = [design, solve, line, simulate, templates];
