import { Writable } from 'node:stream';
import { act } from '@testing-library/react';
import { hydrateRoot } from 'react-dom/client';
import { renderToPipeableStream } from 'react-dom/server';

export function stream(ui) {
  let html = '';
  return new Promise((resolve) => {
    const sink = new Writable({
      write: (chunk, _, done) => ((html += Buffer.from(chunk)), done()),
    });
    sink.on('finish', () => resolve(html));
    const { pipe } = renderToPipeableStream(ui, { onAllReady: () => pipe(sink) });
  });
}

const roots = [];

export async function hydrate(html, ui) {
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = html;
  await act(
    async () => void roots.push(hydrateRoot(container, ui, { onRecoverableError: console.error })),
  );
}

export function unmountAll() {
  act(() => roots.splice(0).forEach((root) => root.unmount()));
  document.body.innerHTML = '';
}
