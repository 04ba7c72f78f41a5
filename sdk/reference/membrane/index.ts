export * from './bending';
export { segmentElasticity, segmentStiffness, triangleElasticity, triangleStiffness } from './elasticity';
export * from './forces';
export * from './remap';
export * from './ripples';
export * from './sliding';
export * from './tension';
export * from './viscosity';
export * from './volume';
