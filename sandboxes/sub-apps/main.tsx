import { Provider } from 'hookdux';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { HashRouter, NavLink, Route, Routes } from 'react-router';
import { Desk } from './Desk';
import { Pairs } from './Pairs';
import { SaveWarning } from './SaveWarning';
import { store } from './store';

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Provider store={store}>
      <HashRouter>
        <nav className="row">
          <NavLink to="/" end>
            Support desk
          </NavLink>
          <NavLink to="/pairs">Shared and scoped stores</NavLink>
        </nav>
        <SaveWarning />
        <Routes>
          <Route index element={<Desk />} />
          <Route path="pairs" element={<Pairs />} />
          <Route path="*" element={<p>There is no such page. Choose one above.</p>} />
        </Routes>
      </HashRouter>
    </Provider>
  </StrictMode>,
);
