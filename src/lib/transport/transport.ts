export interface TransportListener {
  /** Bytes from the bridge, in order, cut at any point. */
  data(bytes: Uint8Array): void;
  /** Called once, when the link ends without `close()`: an unplugged cable, say. */
  lost(error: Error): void;
}

/** An open byte pipe to a bridge. */
export interface Transport {
  /** Starts delivery. Call it once, before the first write. */
  listen(listener: TransportListener): void;
  /** Sends bytes after all earlier ones. Calls may overlap. Rejects once the link has ended. */
  write(bytes: Uint8Array): Promise<void>;
  /** Frees the device. It never rejects or hangs, and may be called again. */
  close(): Promise<void>;
  /** How many times slower than a real bridge the far end may be. Time-outs stretch by it. */
  readonly slowdown?: number;
  /** Whether a port that others can read too has the bridge's USB id. It never rejects. */
  hasBridgeId?(): Promise<boolean>;
}
