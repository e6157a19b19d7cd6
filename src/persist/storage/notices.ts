// Tells the other stores that use a key, in this page and in other tabs, that its text has changed.
import { getBrowser } from './browser.js';
import { purgeKeyOf } from './format.js';

export interface Peer {
  onNotice(): void;
}

/** The stores of each key. They are held weakly, so that one that the app drops can be collected. */
const peersByKey = new Map<string, Set<Pick<WeakRef<Peer>, 'deref'>>>();
const channels = new Map<string, BroadcastChannel>();

export const reachesOtherTabs = (): boolean =>
  typeof getBrowser()?.BroadcastChannel === 'function' && typeof WeakRef === 'function';

function tell(key: string, sender?: Peer): void {
  for (const peer of livePeers(key)) if (peer !== sender) peer.onNotice();
}

/** Also drops the references to stores that have been collected. */
function livePeers(key: string): Peer[] {
  const references = peersByKey.get(key) ?? new Set();
  for (const reference of references) if (!reference.deref()) references.delete(reference);
  return [...references].map((reference) => reference.deref()!);
}

function openChannel(key: string): BroadcastChannel | undefined {
  const Channel = getBrowser()?.BroadcastChannel;
  const channel = Channel && new Channel(`hookdux:${key}`);
  // Node's channel, which a test's window may have, would keep the process alive.
  (channel as { unref?(): void } | undefined)?.unref?.();
  return channel;
}

function startHearing(key: string): void {
  const channel = channels.has(key) ? undefined : openChannel(key);
  if (!channel) return;
  channel.onmessage = () => tell(key);
  channels.set(key, channel);
}

function hearOtherTabs(key: string): void {
  startHearing(key);
  const page = globalThis.window;
  // The channel's message may arrive before localStorage shows the change. This event cannot.
  page?.addEventListener?.('storage', (event) => {
    if (event.key === null || event.key === key || event.key === purgeKeyOf(key)) tell(key);
  });
  // A message would evict the page from the back/forward cache, so there it hears none.
  page?.addEventListener?.('pagehide', ({ persisted }) => {
    if (!persisted) return;
    channels.get(key)?.close();
    channels.delete(key);
  });
  page?.addEventListener?.('pageshow', ({ persisted }) => {
    if (!persisted) return;
    startHearing(key);
    tell(key);
  });
}

/** An engine with no `WeakRef` has to hold a store for good, so there only one that syncs listens. */
export function listen(key: string, peer: Peer, syncs: boolean): void {
  const hasWeakRef = typeof WeakRef === 'function';
  if (!hasWeakRef && !syncs) return;
  if (!peersByKey.has(key)) {
    peersByKey.set(key, new Set());
    hearOtherTabs(key);
  }
  // A server, which makes a store for each request, would gather dead references. They are dropped
  // only now and then, since looking at a live one puts off its collection.
  if (peersByKey.get(key)!.size % 100 === 99) livePeers(key);
  peersByKey.get(key)!.add(hasWeakRef ? new WeakRef(peer) : { deref: () => peer });
}

export function announce(key: string, sender: Peer): void {
  const channel = channels.get(key) ?? openChannel(key);
  channel?.postMessage(null);
  if (!channels.has(key)) channel?.close();
  tell(key, sender);
}
