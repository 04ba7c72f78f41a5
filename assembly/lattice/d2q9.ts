// The D2Q9 MRT collision of one vector of cells, in the terms of d3q19.ts.
import { affine, minus, plus, scaled, times } from '../common/simd';
import { Forced, is, put, putPair, Row, varies } from './row';

export function collide9<T, Forcing, Mode>(row: Row, cell: usize): void {
  const f5 = v128.load(row.from5 + cell);
  const f6 = v128.load(row.from6 + cell);
  const f7 = v128.load(row.from7 + cell);
  const f8 = v128.load(row.from8 + cell);
  const total = plus<T>(plus<T>(f5, f6), plus<T>(f7, f8));
  const xy = minus<T>(plus<T>(f5, f6), plus<T>(f7, f8));
  const xInY = plus<T>(minus<T>(f5, f6), minus<T>(f7, f8));
  const yInX = minus<T>(minus<T>(f5, f6), minus<T>(f7, f8));
  const f1 = v128.load(row.from1 + cell);
  const f2 = v128.load(row.from2 + cell);
  const f3 = v128.load(row.from3 + cell);
  const f4 = v128.load(row.from4 + cell);
  const xAxis = minus<T>(f1, f2);
  const yAxis = minus<T>(f3, f4);
  const axes = plus<T>(plus<T>(f1, f2), plus<T>(f3, f4));
  const normal = minus<T>(plus<T>(f1, f2), plus<T>(f3, f4));

  let ux = plus<T>(xAxis, xInY);
  let uy = plus<T>(yAxis, yInX);
  let xGain = times<T>(row.odd, ux);
  let yGain = times<T>(row.odd, uy);
  if (is<Forcing, Forced>()) {
    const fx = v128.load(row.force + cell);
    const fy = v128.load(row.force + cell + row.forceStride);
    xGain = plus<T>(xGain, scaled<T>(1.0 / 12, fx));
    yGain = plus<T>(yGain, scaled<T>(1.0 / 12, fy));
    ux = plus<T>(ux, scaled<T>(0.5, fx));
    uy = plus<T>(uy, scaled<T>(0.5, fy));
    v128.store(row.velocity + cell, plus<T>(ux, row.offset));
    v128.store(row.velocity + cell + row.velocityStride, uy);
  }

  const whole = plus<T>(ux, row.drift);
  const yCarried = times<T>(row.flux, uy);
  const xxFlux = times<T>(times<T>(row.flux, ux), plus<T>(whole, row.drift));
  const yyFlux = times<T>(yCarried, uy);

  // The energy's departure from equilibrium times b/12, and the ghost's times g/36.
  const rest = v128.load(row.from0 + cell);
  const corners = scaled<T>(4, total);
  const trace = times<T>(row.unscale, plus<T>(xxFlux, yyFlux));
  const balance = scaled<T>(1.0 / 3, minus<T>(plus<T>(axes, corners), scaled<T>(2, rest)));
  const energy = times<T>(scaled<T>(2, row.bulk), minus<T>(balance, trace));
  const ghost = times<T>(scaled<T>(1.0 / 3, row.ghost), minus<T>(plus<T>(rest, corners), scaled<T>(2, axes)));

  const keepOdd = row.keepOdd;
  const shared = plus<T>(scaled<T>(0.25, axes), minus<T>(scaled<T>(2, ghost), energy));
  const stretch = affine<T>(row.keepShear, normal, minus<T>(xxFlux, yyFlux));
  const diagonal = minus<T>(scaled<T>(0.25, total), plus<T>(energy, ghost));
  let stress = affine<T>(row.keepShear, xy, times<T>(yCarried, whole));
  if (varies<Forcing, Mode>()) stress = plus<T>(stress, row.stress);
  const x = scaled<T>(2, affine<T>(keepOdd, xAxis, scaled<T>(2, xGain)));
  const y = scaled<T>(2, affine<T>(keepOdd, yAxis, scaled<T>(2, yGain)));
  const a = affine<T>(keepOdd, xInY, xGain);
  const b = affine<T>(keepOdd, yInX, yGain);
  put<T, Mode>(row, row.to0 + cell, plus<T>(rest, minus<T>(scaled<T>(8, energy), scaled<T>(4, ghost))));
  putPair<T, Mode>(row, row.to1, row.to2, cell, plus<T>(shared, stretch), x);
  putPair<T, Mode>(row, row.to3, row.to4, cell, minus<T>(shared, stretch), y);
  putPair<T, Mode>(row, row.to5, row.to6, cell, plus<T>(diagonal, stress), plus<T>(a, b));
  putPair<T, Mode>(row, row.to7, row.to8, cell, minus<T>(diagonal, stress), minus<T>(a, b));
}
