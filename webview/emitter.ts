export class Emitter<Event = void> {
  private readonly listeners: ((event: Event) => void)[] = [];

  /** The page's parts live as long as the page, so nothing stops listening. */
  readonly on = (listener: (event: Event) => void): void => {
    this.listeners.push(listener);
  };

  fire(event: Event): void {
    for (const listener of this.listeners) listener(event);
  }
}
