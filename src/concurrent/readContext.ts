'use client';
import * as React from 'react';

/**
 * Only `use` may read a context conditionally. React 18 lacks it, so there every follower reads
 * the summons, which then changes with each state.
 */
export const readContext = /* @__PURE__ */ Reflect.get(React, 'use') as
  typeof React.use | undefined;
