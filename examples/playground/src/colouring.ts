// Which field colours the surfaces, on what scale, and the legend that says so.
import type { Surface } from 'tanktread';
import { Color } from 'three';
import { byId, rounded, write } from './dom';

const FIELDS: Record<string, { label: string; signed: boolean }> = {
  tension: { label: 'Tension (μ a / t₀)', signed: false },
  voltage: { label: 'Membrane voltage (E a)', signed: true },
  potential: { label: 'Potential (E a)', signed: true },
  charge: { label: 'Charge (ε E)', signed: true },
};

const RISING = ['#46327e', '#9c3587', '#e5556a', '#fb9b4f', '#fdeaa0'];
const DIVERGING = ['#2f6fde', '#8fb8f0', '#ece9e6', '#f5a37f', '#dc3f34'];

export type Paint = (surface: Surface) => Color[];

export class Colouring {
  private readonly menu = byId<HTMLSelectElement>('field');

  constructor(onChange: () => void) {
    this.menu.onchange = onChange;
  }

  offer(surfaces: Surface[], preferred: string): void {
    const names = Object.keys(FIELDS).filter((name) => surfaces.some(({ fields }) => name in fields));
    this.menu.replaceChildren(...names.map((name) => new Option(FIELDS[name].label, name, false, name === preferred)));
  }

  /** Fits the scale to these surfaces, and returns what gives a colour for each node of one. */
  fit(surfaces: Surface[]): Paint {
    const name = this.menu.value;
    const values = new Map(
      surfaces.map((surface) => [surface, surface.fields[name] ?? new Float64Array(surface.positions.length / 3)]),
    );
    let [low, high] = [Infinity, -Infinity];
    for (const list of values.values()) {
      for (const value of list) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    const signed = FIELDS[name]?.signed;
    if (signed) [low, high] = [-Math.max(high, -low), Math.max(high, -low)];
    // Rounding noise on a uniform field is not worth the whole scale.
    const least = 1e-3 * Math.max(1, Math.abs(high));
    if (high - low < least) [low, high] = signed ? [-least, least] : [low, low + least];

    const ramp = signed ? DIVERGING : RISING;
    byId('ramp').style.background = `linear-gradient(90deg, ${ramp.join()})`;
    write('low', String(rounded(Number(low.toFixed(4)))));
    write('high', String(rounded(high)));
    const stops = ramp.map((stop) => new Color(stop));
    return (surface) =>
      Array.from(values.get(surface)!, (value) => {
        const place = ((value - low) / (high - low)) * (stops.length - 1);
        const below = Math.min(Math.floor(place), stops.length - 2);
        return stops[below].clone().lerp(stops[below + 1], place - below);
      });
  }
}
