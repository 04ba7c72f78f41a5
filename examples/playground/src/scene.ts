// The 3D view. It draws only when something has changed, to leave the processor to the simulation.
import type { Sample } from 'tanktread';
import * as three from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { BodyView } from './body-view';
import { Colouring } from './colouring';
import { FlowView } from './flow-view';
import type { Frame } from './run';

const FIELD_OF_VIEW = 26;

/** What each key does to the camera: radians round, radians down, and a factor on its distance. */
const KEYS: Record<string, [number, number, number]> = {
  ArrowLeft: [0.12, 0, 1],
  ArrowRight: [-0.12, 0, 1],
  ArrowUp: [0, 0.12, 1],
  ArrowDown: [0, -0.12, 1],
  '+': [0, 0, 0.9],
  '=': [0, 0, 0.9],
  '-': [0, 0, 1.1],
};

export class Scene {
  private readonly renderer: three.WebGLRenderer;
  private readonly world = new three.Scene();
  private readonly camera = new three.PerspectiveCamera(FIELD_OF_VIEW, 1, 0.5, 500);
  private readonly orbit: OrbitControls;
  private readonly flow = new FlowView();
  private readonly bodies: BodyView[] = [];
  private readonly colouring = new Colouring(() => this.invalidate(true));
  private latest?: { frame: Frame; samples: Sample[] };
  private drawnTime = 0;
  private stale = false;
  private requested = false;
  private framing = '';

  /** Undefined in a browser with no WebGL. */
  static on(canvas: HTMLCanvasElement): Scene | undefined {
    const context = canvas.getContext('webgl2', { antialias: true });
    return context ? new Scene(canvas, context) : undefined;
  }

  private constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.renderer = new three.WebGLRenderer({ canvas, context });
    this.renderer.setClearAlpha(0);
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    const lamp = new three.DirectionalLight(0xffffff, 1.9);
    lamp.position.set(-3, 5, 2);
    lamp.target.position.set(0, 0, -5);
    this.camera.add(lamp, lamp.target);
    this.world.add(this.camera, new three.AmbientLight(0xffffff, 1.3), this.flow);

    this.orbit = new OrbitControls(this.camera, canvas);
    Object.assign(this.orbit, { enablePan: false, minDistance: 4, maxDistance: 200 });
    this.orbit.addEventListener('change', () => this.invalidate());
    canvas.addEventListener('keydown', (event) => this.steer(event));
    canvas.addEventListener('webglcontextrestored', () => this.invalidate());
    new ResizeObserver(() => this.resize(canvas)).observe(canvas);
  }

  /** Starts on a new run. The view stays as the visitor turned it, unless the box is another. */
  begin(frame: Frame, colour: string): void {
    this.colouring.offer(frame.surfaces, colour);
    this.flow.clearSpecks();
    this.drawnTime = frame.sample.time;
    const { cells, spacing } = frame.velocity;
    const [gap, isFlat] = [cells[1] * spacing, cells[2] === 1];
    if (this.framing === (this.framing = `${gap.toFixed(3)} ${isFlat}`)) return;
    const distance = Math.max(0.36 * gap, 2.2) / Math.tan(three.MathUtils.degToRad(FIELD_OF_VIEW / 2));
    this.camera.position.setFromSphericalCoords(distance, Math.PI / 2 - (isFlat ? 0 : 0.36), isFlat ? 0 : 0.3);
    this.orbit.update();
  }

  show(frame: Frame, samples: Sample[]): void {
    this.latest = { frame, samples };
    this.invalidate(true);
  }

  private invalidate(stale = false): void {
    this.stale ||= stale;
    if (this.requested) return;
    this.requested = true;
    requestAnimationFrame(() => {
      if (this.stale && this.latest) this.rebuild(this.latest.frame, this.latest.samples);
      this.requested = this.stale = false;
      this.renderer.render(this.world, this.camera);
    });
  }

  private rebuild({ sample, surfaces, velocity }: Frame, samples: Sample[]): void {
    const paint = this.colouring.fit(surfaces);
    const recent = [
      sample,
      ...samples
        .slice(-30)
        .filter(({ time }) => time < sample.time)
        .reverse(),
    ];
    while (this.bodies.length < surfaces.length) this.bodies.push(new BodyView());
    this.world.remove(...this.bodies.slice(surfaces.length));
    const width = velocity.cells[0] * velocity.spacing;
    surfaces.forEach((surface, n) => {
      const view = this.bodies[n];
      view.show(
        surface,
        paint(surface),
        recent.map(({ bodies }) => bodies[n].marker),
      );
      // A body that has left through a periodic side comes back through the other.
      view.position.x = -width * Math.round(sample.bodies[n].center[0] / width);
      this.world.add(view);
    });
    this.flow.show(velocity, sample.time - this.drawnTime);
    this.drawnTime = sample.time;
  }

  private resize({ clientWidth, clientHeight }: HTMLElement): void {
    this.renderer.setSize(clientWidth, clientHeight, false);
    this.camera.aspect = clientWidth / clientHeight;
    this.camera.zoom = Math.min(1, this.camera.aspect);
    this.camera.updateProjectionMatrix();
    this.renderer.render(this.world, this.camera);
  }

  private steer(event: KeyboardEvent): void {
    if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [round, down, factor] = KEYS[event.key];
    const { radius, phi, theta } = new three.Spherical().setFromVector3(this.camera.position);
    this.camera.position.setFromSpherical(new three.Spherical(radius * factor, phi + down, theta + round).makeSafe());
    this.orbit.update();
  }
}
