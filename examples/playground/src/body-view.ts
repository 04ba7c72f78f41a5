// One body: its coloured surface or curve, and the marker that rides on it.
import type { Surface } from 'tanktread';
import * as three from 'three';
import { themeColour } from './dom';

/** Half the width with which a curve is drawn, in body radii. */
const STROKE = 0.035;

/** Earlier places of the marker that trail behind it. */
const TRAIL = 14;

export class BodyView extends three.Group {
  private readonly skin = new three.Mesh();
  private readonly edges = new three.Mesh();
  private readonly beads: three.Mesh[];
  private readonly solid = new three.MeshPhongMaterial({
    vertexColors: true,
    shininess: 45,
    specular: 0x222222,
    // Pushed back, so that the edges show.
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
  private readonly flat = new three.MeshBasicMaterial({ vertexColors: true, side: three.DoubleSide });

  constructor() {
    super();
    this.edges.material = new three.MeshBasicMaterial({ color: 0, wireframe: true, transparent: true, opacity: 0.16 });
    const ball = new three.SphereGeometry(0.075, 16, 10);
    const material = new three.MeshBasicMaterial({ color: themeColour('marker') });
    this.beads = Array.from({ length: TRAIL }, (_, age) => {
      const bead = new three.Mesh(ball, material);
      bead.scale.setScalar(age === 0 ? 1 : 0.5 * (1 - age / TRAIL));
      return bead;
    });
    // Shows where the marker is while the body hides it.
    const ghost = new three.Mesh(ball, material.clone());
    ghost.material.setValues({ depthTest: false, transparent: true, opacity: 0.55 });
    this.beads[0].add(ghost);
    this.add(this.skin, this.edges, ...this.beads);
  }

  /** @param path the marker's places, the latest first */
  show(surface: Surface, colours: three.Color[], path: number[][]): void {
    // A closed curve has as many segments as nodes.
    const isCurve = surface.elements.length === 2 * colours.length;
    this.skin.geometry.dispose();
    this.skin.geometry = this.edges.geometry = isCurve ? ribbon(surface, colours) : shell(surface, colours);
    this.skin.material = isCurve ? this.flat : this.solid;
    this.edges.visible = !isCurve;
    this.beads.forEach((bead, age) => {
      bead.visible = age < path.length;
      if (bead.visible) bead.position.fromArray(path[age]);
    });
  }
}

function geometry(positions: ArrayLike<number>, indices: ArrayLike<number>, colours: three.Color[]) {
  const rgb = new three.BufferAttribute(new Float32Array(3 * colours.length), 3);
  colours.forEach(({ r, g, b }, node) => rgb.setXYZ(node, r, g, b));
  return new three.BufferGeometry()
    .setAttribute('position', new three.BufferAttribute(new Float32Array(positions), 3))
    .setAttribute('color', rgb)
    .setIndex(new three.BufferAttribute(new Uint32Array(indices), 1));
}

function shell({ positions, elements }: Surface, colours: three.Color[]): three.BufferGeometry {
  const made = geometry(positions, elements, colours);
  made.computeVertexNormals();
  return made;
}

/** WebGL's lines are one pixel wide, so a curve is a strip of triangles, with two points per node. */
function ribbon({ positions, elements }: Surface, colours: three.Color[]): three.BufferGeometry {
  const nodes = colours.map((_, node) => new three.Vector2().fromArray(positions, 3 * node));
  const tangents = nodes.map(() => new three.Vector2());
  const indices: number[] = [];
  for (let n = 0; n < elements.length; n += 2) {
    const [a, b] = [elements[n], elements[n + 1]];
    for (const end of [a, b]) tangents[end].add(nodes[b]).sub(nodes[a]);
    indices.push(2 * a, 2 * a + 1, 2 * b, 2 * b, 2 * a + 1, 2 * b + 1);
  }
  const points = nodes.flatMap(({ x, y }, node) => {
    const along = tangents[node].setLength(STROKE);
    return [x + along.y, y - along.x, 0, x - along.y, y + along.x, 0];
  });
  return geometry(
    points,
    indices,
    colours.flatMap((colour) => [colour, colour]),
  );
}
