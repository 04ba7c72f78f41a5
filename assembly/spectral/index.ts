export * from './box';
export * from './fluxes';
export * from './planes';
export * from './rows';
export * from './sweep';
