// The licences of the libraries that the build copies into dist/.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** The loader has no licence file of its own: it is under the compiler's. */
const BUNDLED = { '@assemblyscript/loader': 'assemblyscript', comlink: 'comlink', yaml: 'yaml', zod: 'zod' };

export function writeNotices(path: string): void {
  const notices = Object.entries(BUNDLED).map(([name, folder]) => {
    const files = ['NOTICE', 'LICENSE'].map((file) => `node_modules/${folder}/${file}`).filter(existsSync);
    return [`===== ${name} =====`, ...files.map((file) => readFileSync(file, 'utf8'))].join('\n\n');
  });
  writeFileSync(path, notices.join('\n\n'));
}
