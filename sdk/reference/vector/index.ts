export { blockDots, combine } from './algebra';
