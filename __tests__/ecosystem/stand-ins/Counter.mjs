'use client';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { createElement, useState } from 'react';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { which } from './which.mjs';

const { reducer, actions } = createSlice({
  name: 'count',
  initialState: 0,
  reducers: { added: (count) => count + 1 },
});

function Button() {
  const dispatch = useDispatch();
  const onClick = () => dispatch(actions.added());
  return createElement('button', { onClick }, `${which} ${useSelector((state) => state.count)}`);
}

export default function Counter() {
  const [store] = useState(() => configureStore({ reducer: { count: reducer } }));
  return createElement(Provider, { store }, createElement(Button));
}
