export type TreeNode = { votes: number; parentId: number | null; childIds: number[] };
export type State = { nodes: Record<number, TreeNode>; nextId: number };

export const actions = {
  vote: (id: number) => ({ type: 'voted', id }) as const,
  addChild: (id: number) => ({ type: 'childAdded', id }) as const,
  remove: (id: number) => ({ type: 'removed', id }) as const,
};
type Action = ReturnType<(typeof actions)[keyof typeof actions]>;

/** A tree of `size` nodes, in which each has up to ten children. */
function grow(size: number): State {
  const nodes: State['nodes'] = {};
  for (let id = 0; id < size; id++) {
    const parentId = id === 0 ? null : Math.floor((id - 1) / 10);
    nodes[id] = { votes: 0, parentId, childIds: [] };
    if (parentId !== null) nodes[parentId]!.childIds.push(id);
  }
  return { nodes, nextId: size };
}

const withDescendants = (nodes: State['nodes'], id: number): number[] => [
  id,
  ...nodes[id]!.childIds.flatMap((childId) => withDescendants(nodes, childId)),
];

export function tree(state = grow(10_000), { type, id }: Action): State {
  const { nodes, nextId } = state;
  const node = nodes[id];
  if (!node) return state;

  if (type === 'voted')
    return { nextId, nodes: { ...nodes, [id]: { ...node, votes: node.votes + 1 } } };
  if (type === 'childAdded') {
    const parent = { ...node, childIds: [...node.childIds, nextId] };
    const child = { votes: 0, parentId: id, childIds: [] };
    return { nextId: nextId + 1, nodes: { ...nodes, [id]: parent, [nextId]: child } };
  }
  if (type !== 'removed' || node.parentId === null) return state;

  const parent = nodes[node.parentId]!;
  const childIds = parent.childIds.filter((childId) => childId !== id);
  const rest = { ...nodes, [node.parentId]: { ...parent, childIds } };
  for (const gone of withDescendants(nodes, id)) delete rest[gone];
  return { nextId, nodes: rest };
}
