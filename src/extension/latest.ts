/** Of a series of requests, only the latest is wanted: each new one cancels the one before. */
export class Latest {
  private controller?: AbortController;

  next(): AbortSignal {
    this.cancel();
    this.controller = new AbortController();
    return this.controller.signal;
  }

  cancel(): void {
    this.controller?.abort();
  }
}
