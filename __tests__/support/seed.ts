/** The seed of a property test. `npm run test:seeds` replaces them all. */
export const seedOr = (usual) => Number(process.env.SEED ?? usual);
