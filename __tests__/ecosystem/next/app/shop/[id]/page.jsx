export { default } from '../../../../.generated/productPage';
