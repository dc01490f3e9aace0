import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { networkFilesIn, nominationMembers, openZip } from '../../src/formats/zip.js';
import { fileOf, SCN } from './samples.js';

const zipOf = (files, options) =>
  fileOf(
    'a.zip',
    zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
      options,
    ),
  );
const textOf = async (member) => Buffer.from((await member.read()).bytes).toString();
const namesOf = (members) => members.map(({ name }) => name);
const directoryOf = ({ bytes }) => bytes.indexOf('PK\x01\x02');

describe('a zip archive', () => {
  it('gives nominations from its folders, and passes over stray files', async () => {
    const stray = [
      'set/',
      '__MACOSX/set/._a.scn',
      'set/.hidden.scn',
      '.git/x.json',
      '~$week.csv',
      'README.txt',
      'n.net',
    ];
    const wanted = ['set/März.scn', './B.SCN', 'week.csv', 'inner.zip'];
    const archive = await openZip(
      zipOf(Object.fromEntries([...stray, ...wanted].map((name) => [name, name]))),
    );
    const members = nominationMembers(archive);
    expect(namesOf(members)).toEqual(wanted);
    expect(await Promise.all(members.map(textOf))).toEqual(wanted);
  });

  it('is read from a path, stored or empty members included', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'gasnova-zip-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'a.zip'), zipOf({ 'a.scn': SCN, 'b.scn': '' }, { level: 0 }).bytes);
    const archive = await openZip(join(folder, 'a.zip'));
    expect(await Promise.all(archive.members.map(textOf))).toEqual([SCN, '']);
    archive.close();
    await expect(openZip(join(folder, 'none.zip'))).rejects.toMatchObject({ code: 'unreadable-file' });
  });

  it.each([
    ['UTF-8 that is not marked', 'M\xc3\xa4rz.scn', 'März.scn'],
    ['code page 437', 'M\x84rz_.scn', 'März_.scn'],
    ['backslashes', 'set\\a.scn', 'set/a.scn'],
  ])('decodes names in %s', async (_, written, name) => {
    const zip = zipOf({ 'xxxxx.scn': '' });
    zip.bytes.write(written, zip.bytes.lastIndexOf('xxxxx.scn'), 'latin1');
    expect(namesOf((await openZip(zip)).members)).toEqual([name]);
  });

  it.each([
    ['a changed byte', 0, (zip) => (zip.bytes[60] ^= 1), 'checksum'],
    ['a broken stream', 6, (zip) => zip.bytes.fill(0xff, 35, 60), 'damaged'],
    ['a broken header', 6, (zip) => (zip.bytes[2] = 9), 'damaged'],
    [
      'an understated size',
      6,
      (zip) => zip.bytes.writeUInt32LE(10, directoryOf(zip) + 24),
      'larger than the archive says',
    ],
    ['a password', 6, (zip) => (zip.bytes[directoryOf(zip) + 8] |= 1), 'encrypted'],
    ['another compression', 6, (zip) => (zip.bytes[directoryOf(zip) + 10] = 12), 'method 12'],
  ])('lets a member with %s fail alone', async (_, level, damage, words) => {
    const zip = zipOf({ 'a.scn': SCN, 'b.scn': SCN }, { level });
    damage(zip);
    const [first, second] = (await openZip(zip)).members;
    await expect(first.read()).rejects.toMatchObject({
      code: 'invalid-zip',
      place: { file: 'a.scn' },
      message: expect.stringContaining(words),
    });
    expect(await textOf(second)).toBe(SCN);
  });

  it('is held to its limits', async () => {
    const zip = zipOf({ 'a.scn': ' '.repeat(1000), 'b.scn': ' '.repeat(100) });
    await expect(openZip(zip, { maxZipMembers: 1 })).rejects.toMatchObject({ code: 'too-many-members' });
    await expect(openZip(zip, { maxUnzippedBytes: 1099 })).rejects.toMatchObject({
      code: 'unzipped-too-large',
    });
    const { members } = await openZip(zip, { maxZipMembers: 2, maxUnzippedBytes: 1100, maxMemberBytes: 100 });
    await expect(members[0].read()).rejects.toMatchObject({ code: 'unzipped-too-large' });
    expect(await textOf(members[1])).toHaveLength(100);
  });

  it('is refused when cut off, or when it is a workbook', async () => {
    await expect(
      openZip(fileOf('a.zip', zipOf({ 'a.scn': SCN }).bytes.subarray(0, 99))),
    ).rejects.toMatchObject({ code: 'invalid-zip' });
    await expect(openZip(zipOf({ 'xl/workbook.xml': '' }))).rejects.toThrow('this is a workbook');
  });

  it('gives the files of exactly one network', async () => {
    const pick = async (...names) =>
      networkFilesIn(await openZip(zipOf(Object.fromEntries(names.map((name) => [name, ''])))));
    expect(await pick('n/N.NET', 'n/N.cdf', 'n/a.scn', '__MACOSX/n/._N.NET')).toMatchObject({
      net: { name: 'n/N.NET' },
      cs: undefined,
      cdf: { name: 'n/N.cdf' },
    });
    await expect(pick('a.net', 'b.net')).rejects.toThrow('several .net files ("a.net", "b.net")');
    await expect(pick('a.scn')).rejects.toMatchObject({ code: 'missing-network' });
  });
});
