// Deformation and angle against time, a line per body.
import type { BodySample, Sample } from 'tanktread';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { byId, themeColour } from './dom';

const LINES = ['accent', 'marker', 'flow'];

/** A circle has no long axis, and an upright body should not flicker between −90 and 90. */
export function shownAngle({ deformation, angle }: BodySample): number | null {
  return deformation < 1e-3 ? null : angle < -89.5 ? angle + 180 : angle;
}

export class Plot {
  private readonly chart: uPlot;

  /** @param leastSpan keeps noise on a flat line from filling the plot */
  constructor(
    private readonly measure: 'deformation' | 'angle',
    leastSpan: number,
  ) {
    const container = byId(`${measure}-plot`);
    const size = () => ({ width: container.clientWidth, height: container.clientHeight });
    const axis = {
      stroke: themeColour('quiet'),
      grid: { stroke: themeColour('line'), width: 1 },
      ticks: { show: false },
    };
    const range: uPlot.Range.Function = (_, low, high) => {
      const [from, to] = [Math.min(0, low ?? 0), Math.max(leastSpan, high ?? 0)];
      return [from * 1.1, to * 1.1];
    };
    this.chart = new uPlot(
      {
        ...size(),
        legend: { show: false },
        cursor: { show: false },
        padding: [10, 12, 0, 0],
        scales: { x: { time: false, range: (_, __, last) => [0, Math.max(last ?? 0, 1)] }, y: { range } },
        axes: [
          { ...axis, size: 28, values: (_, ticks) => ticks.map((tick, n) => (n === 0 ? 't = 0' : String(tick))) },
          { ...axis, size: 42, space: 24 },
        ],
        series: [{}],
      },
      [[]],
      container,
    );
    new ResizeObserver(() => this.chart.setSize(size())).observe(container);
  }

  show(samples: Sample[]): void {
    const { chart, measure } = this;
    const lines = (samples[0]?.bodies ?? []).map((_, body) =>
      samples.map(({ bodies }, n) => {
        if (measure === 'deformation') return bodies[body].deformation;
        const [angle, before] = [bodies, samples[Math.max(0, n - 1)].bodies].map((all) => shownAngle(all[body]));
        // A tumbling body's angle jumps from −90 to 90, which leaves a gap.
        return Math.abs((angle ?? 0) - (before ?? angle ?? 0)) > 120 ? null : angle;
      }),
    );
    while (chart.series.length > lines.length + 1) chart.delSeries(chart.series.length - 1);
    while (chart.series.length < lines.length + 1) {
      const stroke = themeColour(LINES[(chart.series.length - 1) % LINES.length]);
      chart.addSeries({ stroke, width: 2, points: { show: false } }, chart.series.length);
    }
    chart.setData([samples.map(({ time }) => time), ...lines]);
  }
}
