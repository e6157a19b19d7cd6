export { bindNestedActionCreators as bindActionCreators } from './shared/bindNestedActionCreators.js';
export { combineReducers } from './redux/combineReducers.js';
export { connect } from './react/connect/createConnect.js';
export { useStore } from './react/hooks/useStore.js';
export { createRecipe as createStore } from './redhooks/recipe.js';
export { RecipeProvider as default } from './redhooks/RecipeProvider.js';

export type { Recipe } from './redhooks/recipe.js';

// This lets a package that is built with `declaration: true` find the types of `connect`.
export type {} from './index.js';
