/** Each released version, and its commit. */
export const RELEASES = {
  '0.2.1': '38cb8db',
  '0.3.0': 'dc85dc0',
  '0.4.0': 'aad9a1a',
  '0.5.0': '5d354e3',
  '0.6.0': '74f0229',
};
