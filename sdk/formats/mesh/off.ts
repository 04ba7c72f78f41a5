// OFF: counts, then a vertex or a face to a line. Normals and colours after them are passed over.
import { MAX_TRIANGLES, MAX_VERTICES } from './limits';
import type { Scanner } from './scanner';
import type { Soup } from './soup';

const OFF_KEYWORD = /^(ST)?C?N?OFF/i;

export function readOff(file: Scanner, soup: Soup) {
  file.comments = true;
  // The keyword is optional, and some programs leave no space between it and the first count.
  const first = file.word('the header');
  file.offset -= first.replace(OFF_KEYWORD, '').length;
  if (file.accept('BINARY')) file.fail('mesh-format', 'binary OFF is not read. Export it as text.');
  const vertices = file.count(file.number('the number of vertices'), 'vertices', MAX_VERTICES);
  const faces = file.count(file.number('the number of faces'), 'faces', MAX_TRIANGLES);
  const field = (what: string) => file.field(what);
  const nextLine = (what: string) => {
    file.skipLine();
    if (!file.more()) file.truncated(what);
  };
  for (let v = 0; v < vertices; v++) {
    nextLine('its last vertex');
    soup.readVertex(field);
  }
  for (let f = 0; f < faces; f++) {
    nextLine('its last face');
    for (let n = file.count(field('a face'), 'corners'); n > 0; n--) soup.corner(field('a corner of a face'));
    soup.endFace();
  }
  file.skipLine();
  if (file.more()) file.fail('mesh-syntax', `there is more after the ${faces} faces of the header. Correct the count.`);
}
