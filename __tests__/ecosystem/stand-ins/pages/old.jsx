export { default } from '../Counter.mjs';

// Rendered for each request, by the server's own copies of the packages.
export const getServerSideProps = () => ({ props: {} });
