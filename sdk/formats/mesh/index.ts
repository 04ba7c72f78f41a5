// A user's mesh, from bytes. The format is told by the contents first and by the name's ending after that.
import { InputError } from '../../errors';
import type { Mesh } from '../../model/mesh';
import { decodeText, isText } from '../text';
import { readGmsh } from './gmsh';
import { MAX_MESH_BYTES } from './limits';
import { readObj } from './obj';
import { readOff } from './off';
import { readPair, type MeshFile } from './pair';
import { readPly } from './ply';
import { repair } from './repair';
import { Scanner } from './scanner';
import { Soup } from './soup';
import { hasBinaryStlLength, readBinaryStl, readTextStl } from './stl';
import { readVtk } from './vtk';

export { MAX_MESH_BYTES } from './limits';
export { companionOf } from './pair';

/**
 * Reads one file, or the nodes and the triangles of a pair, and repairs and centres the mesh. It keeps the file's
 * units. The notes are sentences on what was read and what was done to it.
 */
export function readMesh(files: MeshFile[]): { mesh: Mesh; notes: string[] } {
  const names = files.map(({ name }) => name).join(' and ');
  if (files.length !== 1 && files.length !== 2) {
    throw new InputError('mesh-format', names, `A mesh is one file or [nodes, triangles], not ${files.length} files.`);
  }
  for (const { name, bytes } of files) {
    if (bytes.length === 0) throw new InputError('mesh-empty', name, `${name} is empty. Copy or export it again.`);
    if (bytes.length <= MAX_MESH_BYTES) continue;
    const message = `${name} is larger than the ${MAX_MESH_BYTES / 2 ** 20} MiB that a mesh may have.`;
    throw new InputError('file-too-large', name, `${message} Export a coarser mesh; it is refined as needed.`);
  }
  const soup = files.length === 2 ? readPair(files) : readSingle(files[0]);
  const { mesh, reducedVolume } = repair(soup);
  const size = `${mesh.positions.length / 3} nodes and ${mesh.elements.length / 3} triangles`;
  const notes = [`${size}, with a reduced volume of ${reducedVolume.toFixed(3)}`, ...soup.notes];
  return { mesh, notes: notes.map((note) => `${names}: ${note}.`) };
}

function readSingle({ name, bytes }: MeshFile): Soup {
  const text = !hasBinaryStlLength(bytes) && isText(bytes);
  const file = new Scanner(name, text ? new TextEncoder().encode(decodeText(bytes)) : bytes);
  const soup = new Soup(file);
  readerOf(file, text)(file, soup);
  return soup;
}

function readerOf({ name, bytes }: Scanner, text: boolean): (file: Scanner, soup: Soup) => void {
  const start = new TextDecoder().decode(bytes.slice(0, 4096)).trimStart();
  const uncommented = start.replace(/#.*/g, '').trimStart();
  const ending = /\.(\w+)$/.exec(name)?.[1].toLowerCase();
  const refuse = (cause: string) => {
    throw new InputError('mesh-format', name, `${name} ${cause}`);
  };
  if (!text && hasBinaryStlLength(bytes)) return readBinaryStl;
  if (/^ply\s/i.test(start)) return readPly;
  if (/^\$(MeshFormat|Comments|NOD)\b/i.test(start)) return readGmsh;
  if (/^#\s*vtk\s+DataFile/i.test(start)) return readVtk;
  if (/^(ST)?C?N?OFF[\s\d]/i.test(uncommented)) return readOff;
  if (/^solid/i.test(start) && (text || /outer\s+loop/i.test(start))) return readTextStl;
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) refuse('is compressed. Unpack it first.');
  if (start.startsWith('version https://git-lfs')) refuse('is only a Git LFS pointer. Fetch it with git lfs pull.');
  if (start.includes('<VTKFile')) refuse('is VTK XML, which is not read. Save it as legacy VTK, PLY or STL.');
  if (text && start.startsWith('<')) refuse('is a web page or XML, not a mesh. Download the raw file.');
  if (ending === 'stl') return text ? readTextStl : readBinaryStl;
  if (ending === 'off') return readOff;
  if (text && (ending === 'obj' || /^v[ \t]/m.test(start))) return readObj;
  const formats = 'STL, OFF, OBJ, PLY, Gmsh or legacy VTK';
  return refuse(`does not start as ${formats} does. Export it as one of these, or give a pair as [nodes, triangles].`);
}
