import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeFolder } from '../../src/cli/output-folder.js';
import { scratch, snapshot } from '../support/cli.js';

const write = (folder, files) => writeFolder(folder, (output) => output.add(Object.entries(files)));

function contentsOf(folder) {
  const files = snapshot(folder);
  delete files['.stripmatch'];
  return files;
}

it("replaces an older design whole, and keeps the user's files", async () => {
  const folder = scratch();
  await write(folder, { 'a/old': '1', 'b/old': '1', both: '1' });
  writeFileSync(join(folder, 'a/mine'), 'mine');
  await write(folder, { both: '2', 'c/new': '2' });
  expect(contentsOf(folder)).toEqual({ 'a/mine': 'mine', both: '2', 'c/new': '2' });
  expect(readdirSync(folder).sort()).toEqual(['.stripmatch', 'a', 'both', 'c']);
});

it('sets aside a file of ours that was edited', async () => {
  const folder = scratch();
  await write(folder, { 'a/board': 'ours' });
  writeFileSync(join(folder, 'a/board'), 'an evening of work');
  expect(await write(folder, { 'a/board': 'newer' })).toEqual([
    expect.stringMatching(/had been edited/),
  ]);
  await write(folder, { other: '' });
  expect(contentsOf(folder)).toEqual({ 'edited/a/board': 'an evening of work', other: '' });
});

it('refuses to overwrite a file that it did not write, and changes nothing', async () => {
  const folder = scratch();
  await write(folder, { old: '1' });
  writeFileSync(join(folder, 'report.html'), 'mine');
  const before = snapshot(folder);
  await expect(write(folder, { first: '2', 'report.html': '2' })).rejects.toThrow(
    /report.html is in the way/,
  );
  expect(snapshot(folder)).toEqual(before);
});

it('leaves no trace when the run fails', async () => {
  const parent = scratch();
  const failing = (output) => {
    output.add([['a', '1']]);
    throw new Error('failed');
  };
  await expect(writeFolder(join(parent, 'new/deep'), failing)).rejects.toThrow('failed');
  expect(readdirSync(parent)).toEqual([]);
});

it('follows neither a link nor a manifest out of the folder', async () => {
  const parent = scratch();
  const folder = join(parent, 'out');
  await write(folder, { a: '' });
  mkdirSync(join(parent, 'elsewhere'));
  writeFileSync(join(parent, 'precious'), '');
  appendFileSync(join(folder, '.stripmatch'), `${'0'.repeat(32)} ../precious\n`);
  symlinkSync(join(parent, 'elsewhere'), join(folder, 'series'));
  await expect(write(folder, { 'series/x': '1' })).rejects.toThrow(/in the way/);
  await write(folder, { b: '' });
  expect(existsSync(join(parent, 'precious'))).toBe(true);
  expect(readdirSync(join(parent, 'elsewhere'))).toEqual([]);
});

it('names the cause when the folder is a file', async () => {
  const path = join(scratch(), 'file');
  writeFileSync(path, '');
  await expect(write(path, { a: '' })).rejects.toThrow(/a file stands where a folder should/);
});

it("replaces a batch's folders, whole where it can and around the user's files where it cannot", async () => {
  const folder = scratch();
  const batch = (names, text) =>
    writeFolder(folder, (output) =>
      names.forEach((name) =>
        output.addFolder(name, [
          ['a/x', text],
          ['y', text],
        ]),
      ),
    );
  await batch(['clean', 'gone', 'mine', 'left', 'touched'], '1');
  for (const path of ['mine/a/notes', 'left/notes', 'touched/y'])
    writeFileSync(join(folder, path), 'mine');
  await batch(['clean', 'mine', 'touched', 'new'], '2');
  const files = Object.entries(contentsOf(folder)).filter(
    ([path]) => !path.endsWith('.stripmatch'),
  );
  expect(
    files
      .filter(([, text]) => text === 'mine')
      .map(([path]) => path)
      .sort(),
  ).toEqual(['edited/touched/y', 'left/notes', 'mine/a/notes']);
  expect(
    files
      .filter(([, text]) => text !== 'mine')
      .map(([, text]) => text)
      .join(''),
  ).toBe('2'.repeat(8));
  expect(readdirSync(folder).sort()).toEqual([
    '.stripmatch',
    'clean',
    'edited',
    'left',
    'mine',
    'new',
    'touched',
  ]);
});
