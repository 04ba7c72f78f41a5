export { blockDistances, blockDots, combine } from './algebra';
