export * from 'hookdux/redhooks';
export { default } from 'hookdux/redhooks';
