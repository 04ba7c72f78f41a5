// Legacy VTK up to version 5.1, as text or binary: POLYDATA, or the surface cells of an UNSTRUCTURED_GRID.
import { MAX_TRIANGLES, MAX_VERTICES } from './limits';
import type { NumberType, Scanner } from './scanner';
import type { Soup } from './soup';

const TYPES: [RegExp, NumberType][] = [
  [/^float$/, 'f32'],
  [/^double$/, 'f64'],
  [/(long|int64)$/, 'i64'],
  [/(int|int32|idtype)$/, 'i32'],
  [/(short|int16)$/, 'i16'],
  [/(char|int8)$/, 'i8'],
];
const [POLYGON, STRIP, PIXEL] = [7, 6, 8];
/** Triangles, polygons and quadrilaterals; then, with their number of corners, the curved ones. */
const FLAT = [5, POLYGON, 9];
const CURVED: Record<number, number | undefined> = { 22: 3, 34: 3, 23: 4, 28: 4 };
const AFTER_CELLS = ['POINT_DATA', 'CELL_DATA', 'FIELD'];
/** An unstructured grid may have volume cells besides its surface. */
const MAX_CELLS = 4 * MAX_TRIANGLES;

/** Cell c has the points from starts[c] up to starts[c + 1], and ends in the file at offsets[c]. */
interface Cells {
  starts: number[];
  points: number[];
  offsets: number[];
}

/** Reads the type that ends a heading, and moves to the data. */
function readType(file: Scanner): NumberType {
  const word = file.word('a type');
  const [, type] = TYPES.find(([name]) => name.test(word.toLowerCase())) ?? file.unexpected(word, 'a type of number');
  file.skipLine();
  return type;
}

function skipMetadata(file: Scanner) {
  if (!file.accept('METADATA')) return;
  do file.skipLine();
  while (file.onLine());
}

/** A data set's own arrays, such as its time, come before the points. They may be of any type. */
function skipField(file: Scanner) {
  if (!file.accept('FIELD')) return;
  do {
    file.skipLine();
    if (!file.more()) file.truncated('POINTS');
  } while (!file.accept('POINTS'));
  file.offset -= 'POINTS'.length;
}

function readCells(file: Scanner, hasOffsets: boolean): Cells {
  const count = file.count(file.number('the number of cells'), 'cells', MAX_CELLS);
  const size = file.count(file.number('the size of the cells'), 'indices', 5 * MAX_CELLS);
  const cells: Cells = { starts: [0], points: [], offsets: [] };
  const readCell = (length: number, type: NumberType) => {
    if (cells.points.length + file.count(length, 'corners') > size) file.unexpected(`${length}`, 'the size of a cell');
    for (let n = 0; n < length; n++) cells.points.push(file.value(type, 'its last cell'));
    cells.starts.push(cells.points.length);
    cells.offsets.push(file.offset);
  };
  file.skipLine();
  if (!hasOffsets || !file.accept('OFFSETS')) {
    for (let c = 0; c < count; c++) readCell(file.value('i32', 'its last cell'), 'i32');
    return cells;
  }
  const offsetType = readType(file);
  const starts = Array.from({ length: count }, () => file.value(offsetType, 'its last offset'));
  skipMetadata(file);
  file.expect('CONNECTIVITY');
  const type = readType(file);
  for (let c = 1; c < count; c++) readCell(starts[c] - starts[c - 1], type);
  return cells;
}

function addCells({ starts, points, offsets }: Cells, nextType: () => number, soup: Soup) {
  offsets.forEach((offset, c) => {
    const add = (corners: number[]) => {
      for (const corner of corners) soup.corner(corner);
      soup.endFace(offset);
    };
    const cell = points.slice(starts[c], starts[c + 1]);
    const type = nextType();
    if (FLAT.includes(type)) add(cell);
    else if (type === PIXEL) add([cell[0], cell[1], cell[3], cell[2]]);
    else if (type === STRIP) {
      for (let i = 0; i + 2 < cell.length; i++) add([cell[i + (i % 2)], cell[i + 1 - (i % 2)], cell[i + 2]]);
    } else if (CURVED[type]) {
      add(cell.slice(0, CURVED[type]));
      soup.notes.add('kept only the corners of curved elements');
    } else soup.notes.add('left out points, lines and volume elements');
  });
}

export function readVtk(file: Scanner, soup: Soup) {
  file.more();
  while (file.onLine() && !file.accept('Version')) file.word('the version');
  const hasOffsets = file.onLine() && file.number('the version') >= 5;
  file.skipLine();
  // The title may be empty, or missing.
  const title = file.offset;
  file.skipLine();
  if (file.accept('DATASET')) file.offset = title;
  if (file.accept('BINARY')) file.endian = 'big';
  else file.expect('ASCII');
  file.expect('DATASET');
  if (!file.accept('POLYDATA') && !file.accept('UNSTRUCTURED_GRID')) {
    file.fail('mesh-format', 'only POLYDATA and UNSTRUCTURED_GRID hold a surface. Extract the surface, and save that.');
  }
  skipField(file);
  let cells: Cells | undefined;
  for (; file.more() && !AFTER_CELLS.some((section) => file.accept(section)); skipMetadata(file)) {
    if (file.accept('POINTS')) {
      const count = file.count(file.number('the number of points'), 'points', MAX_VERTICES);
      const type = readType(file);
      const coordinate = (what: string) => file.value(type, what);
      for (let p = 0; p < count; p++) soup.readVertex(coordinate);
    } else if (file.accept('POLYGONS')) addCells(readCells(file, hasOffsets), () => POLYGON, soup);
    else if (file.accept('TRIANGLE_STRIPS')) addCells(readCells(file, hasOffsets), () => STRIP, soup);
    else if (file.accept('VERTICES') || file.accept('LINES')) addCells(readCells(file, hasOffsets), () => 0, soup);
    else if (file.accept('CELLS')) cells = readCells(file, hasOffsets);
    else if (cells && file.accept('CELL_TYPES')) {
      file.skipLine();
      addCells(cells, () => file.value('i32', 'the type of its last cell'), soup);
      cells = undefined;
    } else file.unexpected(file.word('a section'), 'a section such as POINTS or POLYGONS');
  }
  if (cells) file.truncated('CELL_TYPES');
}
