import { fireEvent, screen } from '@testing-library/react';

export const click = (name) => fireEvent.click(screen.getByText(name));
export const textsOf = (query, parent = document) =>
  [...parent.querySelectorAll(query)].map((it) => it.textContent);

/** The open inspector's rows, as a user reads them. */
export function readRows() {
  click('Refresh');
  return [...document.querySelectorAll('tbody')].map((row) => {
    const [instances, renders, mounts, runs] = textsOf('td', row).map((it) =>
      Number(it.replaceAll(',', '')),
    );
    const [name, file, reasons] = ['th code', 'small', 'ul'].map((query) => textsOf(query, row)[0]);
    const edits = textsOf('ol > li', row);
    return {
      name,
      file,
      instances,
      renders,
      mounts,
      runs,
      reasons,
      edits,
      advice: textsOf('strong', row).join(),
    };
  });
}
