'use client';
import Provider, { combineReducers, createStore } from 'hookdux';
import { useEffect } from 'react';
// These find the store only if the alias is in force.
import { useDispatch, useSelector } from 'react-redux';
import { reducers } from './reducers';

function VisitOnMount() {
  const dispatch = useDispatch();
  useEffect(() => void dispatch({ type: 'visit' }), [dispatch]);
}

export function StoreProvider({ state, children }) {
  return (
    <Provider store={() => createStore(combineReducers(reducers), { preloadedState: state })}>
      <VisitOnMount />
      {children}
    </Provider>
  );
}

export function Visits() {
  const dispatch = useDispatch();
  const label = useSelector(({ user, visits }) => `${user} ${visits}`);
  return <button onClick={() => dispatch({ type: 'visit' })}>{label}</button>;
}
