// STL: each triangle with its own three vertices. The stored normals are not trusted.
import { MAX_TRIANGLES } from './limits';
import type { Scanner } from './scanner';
import type { Soup } from './soup';

const [HEADER, RECORD] = [80, 50];

/** A binary file may start with "solid" too; its length gives it away. */
export function hasBinaryStlLength(bytes: Uint8Array) {
  if (bytes.length < HEADER + 4) return false;
  return bytes.length === HEADER + 4 + RECORD * new DataView(bytes.buffer, bytes.byteOffset).getUint32(HEADER, true);
}

export function readBinaryStl(file: Scanner, soup: Soup) {
  file.endian = 'little';
  file.offset = HEADER;
  const count = file.count(file.value('u32', 'the number of triangles'), 'triangles', MAX_TRIANGLES);
  const coordinate = (what: string) => file.value('f32', what);
  for (let t = 0; t < count; t++) {
    file.skip(3, 'f32', 'a normal');
    for (let c = 0; c < 3; c++) {
      soup.corner(soup.vertices);
      soup.readVertex(coordinate);
    }
    file.value('u16', 'the end of a triangle');
    soup.endFace();
  }
}

export function readTextStl(file: Scanner, soup: Soup) {
  const coordinate = (what: string) => file.number(what);
  while (file.more()) {
    if (file.accept('solid') || file.accept('endsolid') || file.accept('end') || file.accept('color')) {
      file.skipLine();
      continue;
    }
    file.expect('facet');
    while (!file.accept('outer')) {
      if (!file.onLine()) file.expect('normal');
      else file.word('a normal');
    }
    file.expect('loop');
    while (file.accept('vertex')) {
      soup.corner(soup.vertices);
      soup.readVertex(coordinate);
    }
    file.expect('endloop');
    soup.endFace();
    file.expect('endfacet');
  }
}
