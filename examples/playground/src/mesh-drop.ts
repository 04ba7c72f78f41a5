// A mesh file, dropped anywhere on the page or chosen with the file picker.
import { byId } from './dom';
import { presetSetup, valueAt, withValues, type Setup } from './setup';

const SHAPE_KEYS = ['shape', 'aspect', 'subdivisions'].map((name) => `bodies.0.${name}`);

/** Larger files are not read into the page at all. */
const MAX_MEGABYTES = 64;

export function onMeshFiles(use: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('mesh-file');
  picker.onchange = () => {
    if (picker.files?.length) use([...picker.files]);
    picker.value = '';
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop' && event.dataTransfer.files.length > 0) use([...event.dataTransfer.files]);
    });
  }
}

/** Two files are a pair: the nodes, then the triangles. */
export async function withMesh(setup: Setup, chosen: File[]): Promise<Setup> {
  const large = chosen.find(({ size }) => size > MAX_MEGABYTES * 2 ** 20);
  if (large) throw new Error(`${large.name} is larger than ${MAX_MEGABYTES} MB. Use a coarser mesh.`);
  if (chosen.length > 2) throw new Error('Give one mesh file, or two: the nodes and the triangles.');
  const isNodes = (name: string) => Number(/node|vert|point/i.test(name));
  const names = chosen.map(({ name }) => name).sort((a, b) => isNodes(b) - isNodes(a));
  const contents = await Promise.all(chosen.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]));
  const spec = withValues(setup.spec, {
    ...Object.fromEntries(SHAPE_KEYS.map((key) => [key, undefined])),
    'bodies.0.shape': { file: names.length === 1 ? names[0] : names },
  });
  return { ...setup, spec, files: Object.fromEntries(contents) };
}

export function withoutMesh(setup: Setup): Setup {
  const { spec } = presetSetup(setup.preset);
  const shape = Object.fromEntries(SHAPE_KEYS.map((key) => [key, valueAt(spec, key)]));
  return { ...setup, spec: withValues(setup.spec, shape), files: {} };
}
