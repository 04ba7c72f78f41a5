export { relaxPopulations, streamCollide } from './sweep';
