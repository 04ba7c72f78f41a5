// npm run validate [NAME...]
import { fileURLToPath } from 'node:url';
import { chaptersIn, runStudies, writePage } from '../../bench/suite';

const INTRODUCTION = `# Validation

\`npm run validate [NAME...]\` runs these cases and writes this page. A gate must hold; a row with no gate is shown beside
the published value, whether it agrees or not. Unless stated, the body is a sphere with viscosity ratio 1 and no
bending, the box is 8 radii, and the engine is \`direct\` in Stokes flow. D is Taylor's deformation.`;

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const folder = path('../../docs/validation');
const chapters = await chaptersIn(path('cases'), ['capsules']);

const passed = await runStudies(chapters, process.argv.slice(2), folder);
writePage(chapters, folder, INTRODUCTION);
process.exitCode = passed ? 0 : 1;
