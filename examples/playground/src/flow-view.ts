// The flow in the shear plane: specks that drift with the fluid, each with a tail along its streamline.
import type { GridField } from 'tanktread';
import * as three from 'three';
import { themeColour } from './dom';

const SPECKS = 1000;
const SEGMENTS = 6;

/** The tail of the fastest speck, as a fraction of the gap between the walls. */
const LONGEST_TAIL = 0.15;

/** Frames after which a speck is sown afresh, so that none of the plane empties. */
const LIFETIME = 120;

/** How much is shown, in gaps between the walls. The flow is periodic, so that may exceed the box. */
const WIDTH = 1.5;

type Point = [x: number, y: number];

export class FlowView extends three.LineSegments {
  private readonly specks: Point[] = [];
  private readonly points = new three.BufferAttribute(new Float32Array(SPECKS * SEGMENTS * 6), 3);
  private readonly colours = new three.BufferAttribute(new Float32Array(4 * this.points.count), 4);
  private readonly tint = new three.Color(themeColour('flow'));
  private frames = 0;

  constructor() {
    super(undefined, new three.LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }));
    this.geometry.setAttribute('position', this.points).setAttribute('color', this.colours);
    this.frustumCulled = false;
  }

  clearSpecks(): void {
    this.specks.length = 0;
  }

  show(field: GridField, elapsed: number): void {
    const plane = new Plane(field);
    if (elapsed > 0) this.frames++;
    for (let n = 0; n < SPECKS; n++) {
      if (!this.specks[n] || (elapsed > 0 && (n + this.frames) % LIFETIME === 0)) this.specks[n] = plane.randomPoint();
      let point = (this.specks[n] = plane.wrap(plane.carry(this.specks[n], elapsed)));
      // The length goes as the root of the speed, so that slow eddies show too.
      const pace = Math.sqrt(plane.fastest * Math.hypot(...plane.velocity(...point)));
      const tailStep = (LONGEST_TAIL * plane.height) / Math.max(pace, 1e-3) / SEGMENTS;
      for (let segment = 0; segment < SEGMENTS; segment++) {
        const at = 2 * (n * SEGMENTS + segment);
        this.place(at, point, plane.presence(point) * (1 - segment / SEGMENTS));
        point = plane.carry(point, -tailStep);
        this.place(at + 1, point, plane.presence(point) * (1 - (segment + 1) / SEGMENTS));
      }
    }
    this.points.needsUpdate = this.colours.needsUpdate = true;
  }

  private place(vertex: number, point: Point, opacity: number): void {
    this.points.setXYZ(vertex, ...point, 0);
    this.colours.setXYZW(vertex, this.tint.r, this.tint.g, this.tint.b, opacity);
  }
}

/** The velocity in the plane z = 0. */
class Plane {
  readonly width: number;
  readonly height: number;
  readonly fastest: number = 0;
  private readonly values: Float64Array;

  constructor(private readonly field: GridField) {
    const [nx, ny, nz] = field.cells;
    this.width = WIDTH * ny * field.spacing;
    this.height = ny * field.spacing;
    const layer = (k: number) => field.values.subarray(3 * nx * ny * k, 3 * nx * ny * (k + 1));
    const behind = layer(Math.floor((nz - 1) / 2));
    this.values = layer(Math.floor(nz / 2)).map((value, n) => (value + behind[n]) / 2);
    for (const value of this.values) this.fastest = Math.max(this.fastest, Math.abs(value));
  }

  randomPoint(): Point {
    return [(Math.random() - 0.5) * this.width, (Math.random() - 0.5) * this.height];
  }

  /** By the midpoint rule. */
  carry([x, y]: Point, time: number): Point {
    const [u, v] = this.velocity(x, y);
    const [uMid, vMid] = this.velocity(x + (u * time) / 2, y + (v * time) / 2);
    return [x + uMid * time, y + vMid * time];
  }

  wrap([x, y]: Point): Point {
    return [x - this.width * Math.round(x / this.width), three.MathUtils.clamp(y, -this.height / 2, this.height / 2)];
  }

  /** Fades to 0 at the sides, where specks leave and enter. */
  presence([x]: Point): number {
    return 1 - three.MathUtils.smoothstep(Math.abs(x) / this.width, 0.36, 0.5);
  }

  /** Bilinear, and periodic in x. */
  velocity(x: number, y: number): Point {
    const { lerp, clamp, euclideanModulo } = three.MathUtils;
    const { cells, origin, spacing } = this.field;
    const column = euclideanModulo((x - origin[0]) / spacing, cells[0]);
    const row = clamp((y - origin[1]) / spacing, 0, cells[1] - 1.001);
    const [i, j] = [Math.floor(column), Math.floor(row)];
    const at = (di: number, dj: number, axis: number) =>
      this.values[3 * (((i + di) % cells[0]) + cells[0] * (j + dj)) + axis];
    const along = (dj: number, axis: number) => lerp(at(0, dj, axis), at(1, dj, axis), column - i);
    return [lerp(along(0, 0), along(1, 0), row - j), lerp(along(0, 1), along(1, 1), row - j)];
  }
}
