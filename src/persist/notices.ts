// Tells the other stores that use a key, in this page and in other tabs, that its text has changed.

export interface Peer {
  onNotice(): void;
}

interface Group {
  /** Weak, so that a store that the app has dropped can be collected. */
  peers: Set<WeakRef<Peer>>;
  channel: BroadcastChannel | undefined;
  hearsLocalStorage?: boolean;
}

const groups = new Map<string, Group>();

export const reachesOtherTabs = (): boolean =>
  typeof globalThis.window?.BroadcastChannel === 'function';

function tell({ peers }: Group, sender?: Peer): void {
  for (const reference of peers) {
    const peer = reference.deref();
    if (!peer) peers.delete(reference);
    else if (peer !== sender) peer.onNotice();
  }
}

function groupOf(key: string): Group {
  const known = groups.get(key);
  if (known) return known;
  const channel = reachesOtherTabs() ? new window.BroadcastChannel(`hookdux:${key}`) : undefined;
  const group: Group = { peers: new Set(), channel };
  if (channel) channel.onmessage = () => tell(group);
  // Node's channel, which a test's window may have, would keep the process alive.
  (channel as { unref?(): void } | undefined)?.unref?.();
  groups.set(key, group);
  return group;
}

export function listen(key: string, peer: Peer): void {
  const group = groupOf(key);
  group.peers.add(new WeakRef(peer));
  if (group.hearsLocalStorage) return;
  group.hearsLocalStorage = true;
  // The channel's message may arrive before localStorage shows the change. This event cannot.
  globalThis.window?.addEventListener?.('storage', (event) => {
    if (event.key === key || event.key === null) tell(group);
  });
}

export function announce(key: string, sender: Peer): void {
  const group = reachesOtherTabs() ? groupOf(key) : groups.get(key);
  group?.channel?.postMessage(null);
  if (group) tell(group, sender);
}
