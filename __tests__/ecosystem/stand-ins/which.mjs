// Says whose Redux and React Redux the app and Toolkit have got.
import { createStore as toolkitCreateStore } from '@reduxjs/toolkit';
import { useSelector as ourUseSelector } from 'hookdux';
import { useSelector } from 'react-redux';
import { createStore } from 'redux';

// By its error, since a tool may load hookdux twice, as ESM and as CommonJS.
function isOurs(create) {
  try {
    create();
  } catch (error) {
    return error.message.startsWith('createStore: expected the reducer');
  }
}

const isSwapped =
  isOurs(createStore) && isOurs(toolkitCreateStore) && useSelector === ourUseSelector;
export const which = isSwapped ? 'hookdux' : 'Redux';
