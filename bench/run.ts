// npm run bench [-- NAME...] [-- --write]
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { chaptersIn, runStudies, writePage } from './suite';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const words = process.argv.slice(2);
const folder = words.includes('--write') ? path('../docs/performance') : undefined;
const chapters = await chaptersIn(path('runs'));

await runStudies(
  chapters,
  words.filter((word) => word !== '--write'),
  folder,
);

if (folder) {
  const introduction = `# Performance

\`npm run bench -- --write [NAME...]\` writes this page; without \`--write\` it only prints. Each speed is a ratio to a
baseline in the same run. Measured on ${availableParallelism()} cores of an ${cpus()[0].model.trim()}, with Node ${process.versions.node}.
On a shared virtual machine such as ours, the gain from a second thread varies by 30% from one run to the next.`;
  writePage(chapters, folder, introduction);
}
