export { transformX, transformZ } from './planes';
