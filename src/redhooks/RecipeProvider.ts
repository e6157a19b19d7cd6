'use client';
import * as React from 'react';
import { badInput } from '../redux/errors.js';
import { createStore } from '../store/createHookduxStore.js';
import { Provider } from '../subapps/Provider.js';
import type { Recipe } from './recipe.js';

function makeStore(recipe: Recipe) {
  if (!recipe?.reducer) {
    const fix = "Pass what redhooks's createStore returned, or use the Provider of 'hookdux'.";
    throw badInput('Provider', 'a redhooks recipe', recipe, fix);
  }
  const { reducer, initialState: preloadedState, middlewares, onload } = recipe;
  return Object.assign(createStore(reducer, { preloadedState, middlewares }), { onload });
}

/** Makes a store of its own from the recipe in `store`, and gives it to the components below. */
export function RecipeProvider(props: {
  store: Recipe;
  children?: React.ReactNode;
}): React.JSX.Element {
  return React.createElement(Provider, { store: () => makeStore(props.store) }, props.children);
}
