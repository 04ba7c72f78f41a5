export * from './planes';
