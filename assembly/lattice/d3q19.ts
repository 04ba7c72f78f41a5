// The D3Q19 MRT collision of one vector of cells, written out in sums and differences of opposite populations.
// sdk/reference/lattice/collision.ts has the same in terms of moments.
import { affine, minus, plus, scaled, sum, times } from '../common/simd';
import { Forced, is, put, putPair, Row, varies } from './row';

export function collide19<T, Forcing, Mode>(row: Row, cell: usize): void {
  // In each plane: the diagonals' sum, their shear stress, and their momentum along either axis (xInY: along x, in xy).
  const f5 = v128.load(row.from5 + cell);
  const f6 = v128.load(row.from6 + cell);
  const f7 = v128.load(row.from7 + cell);
  const f8 = v128.load(row.from8 + cell);
  const f9 = v128.load(row.from9 + cell);
  const f10 = v128.load(row.from10 + cell);
  const xyTotal = plus<T>(plus<T>(f5, f6), plus<T>(f7, f8));
  const xy = minus<T>(plus<T>(f5, f6), plus<T>(f7, f8));
  const xInY = plus<T>(minus<T>(f5, f6), minus<T>(f7, f8));
  const yInX = minus<T>(minus<T>(f5, f6), minus<T>(f7, f8));
  const zAxis = minus<T>(f9, f10);
  const zNormal = minus<T>(plus<T>(f9, f10), xyTotal);
  const zGhost = plus<T>(plus<T>(f9, f10), xyTotal);

  const f11 = v128.load(row.from11 + cell);
  const f12 = v128.load(row.from12 + cell);
  const f13 = v128.load(row.from13 + cell);
  const f14 = v128.load(row.from14 + cell);
  const f3 = v128.load(row.from3 + cell);
  const f4 = v128.load(row.from4 + cell);
  const xzTotal = plus<T>(plus<T>(f11, f12), plus<T>(f13, f14));
  const xz = minus<T>(plus<T>(f11, f12), plus<T>(f13, f14));
  const xInZ = plus<T>(minus<T>(f11, f12), minus<T>(f13, f14));
  const zInX = minus<T>(minus<T>(f11, f12), minus<T>(f13, f14));
  const yAxis = minus<T>(f3, f4);
  const yNormal = minus<T>(plus<T>(f3, f4), xzTotal);
  const yGhost = plus<T>(plus<T>(f3, f4), xzTotal);

  const f15 = v128.load(row.from15 + cell);
  const f16 = v128.load(row.from16 + cell);
  const f17 = v128.load(row.from17 + cell);
  const f18 = v128.load(row.from18 + cell);
  const f1 = v128.load(row.from1 + cell);
  const f2 = v128.load(row.from2 + cell);
  const yzTotal = plus<T>(plus<T>(f15, f16), plus<T>(f17, f18));
  const yz = minus<T>(plus<T>(f15, f16), plus<T>(f17, f18));
  const yInZ = plus<T>(minus<T>(f15, f16), minus<T>(f17, f18));
  const zInY = minus<T>(minus<T>(f15, f16), minus<T>(f17, f18));
  const xAxis = minus<T>(f1, f2);
  const xNormal = minus<T>(plus<T>(f1, f2), yzTotal);
  const xGhost = plus<T>(plus<T>(f1, f2), yzTotal);

  // The velocity, and what each diagonal gains from it and from the force: (o j + F)/12.
  let ux = sum<T>(xAxis, xInY, xInZ);
  let uy = sum<T>(yAxis, yInX, yInZ);
  let uz = sum<T>(zAxis, zInX, zInY);
  const oddRate = row.odd;
  let xGain = times<T>(oddRate, ux);
  let yGain = times<T>(oddRate, uy);
  let zGain = times<T>(oddRate, uz);
  if (is<Forcing, Forced>()) {
    const fx = v128.load(row.force + cell);
    const fy = v128.load(row.force + cell + row.forceStride);
    const fz = v128.load(row.force + cell + 2 * row.forceStride);
    xGain = plus<T>(xGain, scaled<T>(1.0 / 12, fx));
    yGain = plus<T>(yGain, scaled<T>(1.0 / 12, fy));
    zGain = plus<T>(zGain, scaled<T>(1.0 / 12, fz));
    ux = plus<T>(ux, scaled<T>(0.5, fx));
    uy = plus<T>(uy, scaled<T>(0.5, fy));
    uz = plus<T>(uz, scaled<T>(0.5, fz));
    v128.store(row.velocity + cell, plus<T>(ux, row.offset));
    v128.store(row.velocity + cell + row.velocityStride, uy);
    v128.store(row.velocity + cell + 2 * row.velocityStride, uz);
  }

  // The momentum flux, less that of the base flow, times s/4.
  const whole = plus<T>(ux, row.drift);
  const yCarried = times<T>(row.flux, uy);
  const zCarried = times<T>(row.flux, uz);
  const xxFlux = times<T>(times<T>(row.flux, ux), plus<T>(whole, row.drift));
  const yyFlux = times<T>(yCarried, uy);
  const zzFlux = times<T>(zCarried, uz);
  const trace = sum<T>(xxFlux, yyFlux, zzFlux);

  // The two isotropic moments: the energy's departure from equilibrium times b/24, and the ghost's times g/24.
  const rest = v128.load(row.from0 + cell);
  const normals = sum<T>(xNormal, yNormal, zNormal);
  const ghosts = sum<T>(xGhost, yGhost, zGhost);
  const balance = minus<T>(scaled<T>(0.5, minus<T>(ghosts, normals)), rest);
  const energy = times<T>(row.bulk, minus<T>(balance, times<T>(row.unscale, trace)));
  const ghost = times<T>(row.ghost, minus<T>(scaled<T>(-0.5, balance), normals));
  const restGain = minus<T>(energy, scaled<T>(1.0 / 3, ghost));
  const normalGain = affine<T>(row.shear, normals, minus<T>(plus<T>(energy, ghost), scaled<T>(1.0 / 3, trace)));
  const ghostGain = minus<T>(times<T>(row.ghost, ghosts), restGain);
  const keepShear = row.keepShear;
  const keepGhost = row.keepGhost;
  const keepOdd = row.keepOdd;
  put<T, Mode>(row, row.to0 + cell, plus<T>(rest, scaled<T>(12, restGain)));

  let normal = affine<T>(keepShear, zNormal, plus<T>(zzFlux, normalGain));
  let shared = affine<T>(keepGhost, zGhost, ghostGain);
  let stress = affine<T>(keepShear, xy, times<T>(yCarried, whole));
  if (varies<Forcing, Mode>()) stress = plus<T>(stress, row.stress);
  let axis = scaled<T>(2, affine<T>(keepOdd, zAxis, zGain));
  let a = affine<T>(keepOdd, xInY, xGain);
  let b = affine<T>(keepOdd, yInX, yGain);
  putPair<T, Mode>(row, row.to9, row.to10, cell, plus<T>(shared, normal), axis);
  let diagonal = scaled<T>(0.5, minus<T>(shared, normal));
  putPair<T, Mode>(row, row.to5, row.to6, cell, plus<T>(diagonal, stress), plus<T>(a, b));
  putPair<T, Mode>(row, row.to7, row.to8, cell, minus<T>(diagonal, stress), minus<T>(a, b));

  normal = affine<T>(keepShear, yNormal, plus<T>(yyFlux, normalGain));
  shared = affine<T>(keepGhost, yGhost, ghostGain);
  stress = affine<T>(keepShear, xz, times<T>(zCarried, whole));
  axis = scaled<T>(2, affine<T>(keepOdd, yAxis, yGain));
  a = affine<T>(keepOdd, xInZ, xGain);
  b = affine<T>(keepOdd, zInX, zGain);
  putPair<T, Mode>(row, row.to3, row.to4, cell, plus<T>(shared, normal), axis);
  diagonal = scaled<T>(0.5, minus<T>(shared, normal));
  putPair<T, Mode>(row, row.to11, row.to12, cell, plus<T>(diagonal, stress), plus<T>(a, b));
  putPair<T, Mode>(row, row.to13, row.to14, cell, minus<T>(diagonal, stress), minus<T>(a, b));

  normal = affine<T>(keepShear, xNormal, plus<T>(xxFlux, normalGain));
  shared = affine<T>(keepGhost, xGhost, ghostGain);
  stress = affine<T>(keepShear, yz, times<T>(yCarried, uz));
  axis = scaled<T>(2, affine<T>(keepOdd, xAxis, xGain));
  a = affine<T>(keepOdd, yInZ, yGain);
  b = affine<T>(keepOdd, zInY, zGain);
  putPair<T, Mode>(row, row.to1, row.to2, cell, plus<T>(shared, normal), axis);
  diagonal = scaled<T>(0.5, minus<T>(shared, normal));
  putPair<T, Mode>(row, row.to15, row.to16, cell, plus<T>(diagonal, stress), plus<T>(a, b));
  putPair<T, Mode>(row, row.to17, row.to18, cell, minus<T>(diagonal, stress), minus<T>(a, b));
}
