export { default } from '../../../.generated/shopLayout';
