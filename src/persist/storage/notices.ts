// Tells the other stores that use a key, in this page and in other tabs, that its text has changed.
import { getBrowser, purgeKeyOf, sideKeyOf } from './browser.js';

export interface Peer {
  onNotice(isRemoval: boolean, purgeTime?: number): void;
  /** The user has turned to this tab. */
  onFocus(): void;
  /** The page is hidden, or is closing. */
  onLeave(): void;
}
type Reference = Pick<WeakRef<Peer>, 'deref'>;

/** The stores of each key. They are held weakly, so that one that the app drops can be collected. */
const peersByKey = new Map<string, Set<Reference>>();
/** Each key has a channel of its own, since that is where every release of hookdux listens. */
const channels = new Map<string, BroadcastChannel | undefined>();
let collected: FinalizationRegistry<[string, Reference]> | undefined;
let isChannelRefused = false;

export const hearsOtherStores = (): boolean => typeof WeakRef === 'function';

export const reachesOtherTabs = (): boolean =>
  !isChannelRefused && typeof getBrowser()?.BroadcastChannel === 'function' && hearsOtherStores();

function tell(key: string, isRemoval: boolean, sender?: Peer, purgeTime?: number): void {
  for (const reference of peersByKey.get(key) ?? []) {
    const peer = reference.deref();
    if (!peer) dropPeer([key, reference]);
    else if (peer !== sender) peer.onNotice(isRemoval, purgeTime);
  }
}

function dropPeer([key, reference]: [string, Reference]): void {
  const peers = peersByKey.get(key);
  if (!peers?.delete(reference) || peers.size > 0) return;
  peersByKey.delete(key);
  closeChannel(key);
}

function openChannel(key: string): BroadcastChannel | undefined {
  const Channel = getBrowser()?.BroadcastChannel;
  if (!Channel) return undefined;
  let channel: BroadcastChannel;
  try {
    channel = new Channel(`hookdux:${key}`);
  } catch {
    // Firefox refuses a channel to a page whose cookies are blocked.
    isChannelRefused = true;
    return undefined;
  }
  channel.onmessage = ({ data }) =>
    tell(key, !!data, undefined, typeof data === 'number' ? data : undefined);
  // Node's channel, which a test's window may have, would keep the process alive.
  (channel as { unref?(): void }).unref?.();
  return channel;
}

function closeChannel(key: string): void {
  channels.get(key)?.close();
  channels.delete(key);
}

/** The channel's message may arrive before localStorage shows the change. This event cannot. */
function onStorage({ key: changed, newValue }: StorageEvent): void {
  for (const key of peersByKey.keys()) {
    if (changed === null || changed === key || changed === sideKeyOf(key)) tell(key, !newValue);
    else if (changed.startsWith(purgeKeyOf(key))) tell(key, true);
  }
}

function onTurn({ type }: Event): void {
  const isLeaving =
    type === 'pagehide' || (type !== 'focus' && document.visibilityState === 'hidden');
  for (const peers of peersByKey.values()) {
    for (const peer of peers) peer.deref()?.[isLeaving ? 'onLeave' : 'onFocus']();
  }
}

/**
 * A message would evict the page from the back/forward cache, and a frozen page would hold up other
 * tabs with the read that it began. So in both cases it hears none.
 */
function onPageTransition({ type, persisted = true }: Event & { persisted?: boolean }): void {
  for (const key of persisted ? peersByKey.keys() : []) {
    closeChannel(key);
    if (type === 'pagehide' || type === 'freeze') continue;
    channels.set(key, openChannel(key));
    // A logout may have come meanwhile.
    tell(key, true);
  }
}

function addPageListeners(): void {
  const on = (
    target: 'window' | 'document',
    types: string[],
    listener: (event: never) => void,
  ): void => {
    for (const type of types)
      globalThis[target]?.addEventListener?.(type, listener as EventListener);
  };
  on('window', ['storage'], onStorage);
  on('window', ['focus', 'pagehide'], onTurn);
  on('document', ['visibilitychange'], onTurn);
  on('window', ['pagehide', 'pageshow'], onPageTransition);
  on('document', ['freeze', 'resume'], onPageTransition);
}

/** An engine with no `WeakRef` has to hold a store for good, so there only one that syncs listens. */
export function listen(key: string, peer: Peer, syncs: boolean): void {
  const hasWeakRef = hearsOtherStores();
  if (!hasWeakRef && !syncs) return;
  if (peersByKey.size === 0) addPageListeners();
  if (!peersByKey.has(key)) channels.set(key, openChannel(key));
  const reference = hasWeakRef ? new WeakRef(peer) : { deref: () => peer };
  peersByKey.set(key, (peersByKey.get(key) ?? new Set<Reference>()).add(reference));
  if (typeof FinalizationRegistry !== 'function') return;
  (collected ??= new FinalizationRegistry(dropPeer)).register(peer, [key, reference]);
}

/** For a purge, `removal` is its time, since another tab's storage may be its own. */
export function announce(key: string, sender: Peer, removal: boolean | number = false): void {
  const channel = channels.get(key) ?? openChannel(key);
  channel?.postMessage(removal);
  if (channel !== channels.get(key)) channel?.close();
  tell(key, !!removal, sender);
}
