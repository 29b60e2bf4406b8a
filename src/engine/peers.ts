// A long search on several cores. Each peer runs the whole search, its own share first, and all pass on what they prove.
// No peer is relied on: if one dies or never starts, the rest do its part.
import type { Bounds } from "../analysis/bounds";
import type { Share } from "../analysis/exact/levels";
import type { News } from "../analysis/exact/news";
import { Search, type SearchOptions } from "../analysis/exact/search";
import type { System } from "../grid/system";
import { drive } from "./drive";

/** How to start threads, which Node and a page do differently. */
export interface Threads {
  cores: number;
  /** Starts one that calls `servePeer` on the port, and returns what ends it. */
  start(port: MessagePort): () => unknown;
}

interface Brief {
  system: System;
  cuts: Bounds;
  options: SearchOptions;
}

/** Each keeps circuits of its own, so a few more add little but memory. */
const MOST_PEERS = 3;

export class Peers {
  private readonly ports: MessagePort[] = [];
  private readonly endings: (() => unknown)[] = [];

  constructor(
    private readonly search: Search,
    threads: Threads,
    { system, cuts, options }: Brief,
  ) {
    const count = Math.min(threads.cores - 1, MOST_PEERS);
    search.levels.share = { own: 0, of: count + 1 };
    for (let peer = 1; peer <= count; peer++) {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<News>) => search.exchange.absorb(data);
      port1.postMessage({ system, cuts, options, share: { own: peer, of: count + 1 } });
      this.ports.push(port1);
      try {
        this.endings.push(threads.start(port2));
      } catch {
        // Some browsers and sandboxes allow no threads. The search is then only slower.
        break;
      }
    }
  }

  /** What one peer proves reaches the others through here. */
  tell() {
    const news = this.ports.length > 0 && this.search.exchange.news();
    if (news) for (const port of this.ports) port.postMessage(news);
  }

  close() {
    for (const port of this.ports) port.close();
    for (const end of this.endings) end();
  }
}

export function servePeer(port: MessagePort) {
  port.onmessage = ({ data: { system, cuts, options, share } }: MessageEvent<Brief & { share: Share }>) => {
    const search = new Search(system, cuts, options);
    search.levels.share = share;
    port.onmessage = ({ data }: MessageEvent<News>) => search.exchange.absorb(data);
    const tell = () => {
      const news = search.exchange.news();
      if (news) port.postMessage(news);
    };
    // What the others have proven so far is waiting behind the brief.
    setTimeout(() => void drive(search, {}, tell).then(tell));
  };
}
