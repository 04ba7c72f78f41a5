// Needs Linux's unshare, to mount a small disk that only this test sees.
import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BIN, desk, timeless, TINY } from '../cli/support';

const RUN = 'run case.json --threads 1 --fields-every 1 --checkpoint-every 0.001 --resume --out';

// The disk fills as the folder is set up, in the middle of the run, and near its end.
test.each([8, 300, 1000])('a disk of %d KiB stops the run, which ends the same once there is room', async (size) => {
  const { cli, exec, files, path } = desk({ ...TINY, time: { end: 10, sampleEvery: 0.1 } });
  await cli(`${RUN} whole/out`);
  mkdirSync(path('disk'));
  const script = `
    mount -t tmpfs -o size=${size}k tmpfs disk || exit
    "$0" "$1" ${RUN} disk/out >/dev/null; echo $?
    mount -o remount,size=64m disk
    "$0" "$1" ${RUN} disk/out >/dev/null; echo $?
    cp -r disk copy`;
  const flags = process.getuid() === 0 ? ['--mount'] : ['--mount', '--map-root-user'];
  const { stdout, stderr } = await exec('unshare', [...flags, 'sh', '-c', script, process.execPath, BIN]).ended;
  expect(stderr).toMatch(/^error: Cannot write .*the disk is full.*--resume/m);
  expect(stdout).toBe('2\n0\n');
  expect(timeless(files('copy'))).toEqual(timeless(files('whole')));
});
