export * from './algebra';
