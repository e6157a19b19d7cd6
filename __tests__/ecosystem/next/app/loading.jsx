// With `cacheComponents`, whatever reads the request needs a Suspense boundary above it.
export default function Loading() {
  return 'Loading…';
}
