/// <reference types="vite/client" />
// Lists the sandbox's own files at the foot of its page.
const sources = import.meta.glob<string>('./*/*.{ts,tsx}', { query: '?raw', import: 'default' });
const folder = `./${location.pathname.split('/')[1]}/`;

function append<Tag extends keyof HTMLElementTagNameMap>(parent: Element, tag: Tag, text = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

const card = append(document.body, 'section');
card.className = 'card';
card.ariaLabel = append(card, 'h2', 'Source').textContent;

for (const [path, load] of Object.entries(sources)) {
  if (!path.startsWith(folder)) continue;
  const details = append(card, 'details');
  append(details, 'summary', path.slice(folder.length));
  const code = append(details, 'pre');
  details.addEventListener('toggle', async () => (code.textContent = await load()), { once: true });
}
