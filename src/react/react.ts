// A namespace import, because a server component's React lacks some of the names.
import * as React from 'react';

export { React };
