export { packBox, unpackBox } from './box';
export { addAdvection, addViscousForce } from './fluxes';
export { transformX, transformZ } from './planes';
export { combineRows, dotRows, planeSpeeds } from './rows';
export { sweepStokes } from './sweep';
