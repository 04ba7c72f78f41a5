export * from './bounds';
export * from './inside';
export * from './stencils';
export * from './transfer';
