import { onDestroy } from 'svelte';
import type { Scanner } from './scanner';

/** Whether a page's camera is on, with the scanner that reads it. Make it while a component starts. */
export class CameraSwitch {
  scanner: Scanner | undefined = $state.raw();

  constructor(private readonly start: () => Scanner | undefined) {
    onDestroy(() => this.close());
  }

  get label(): string {
    return this.scanner ? 'Close the camera' : 'Scan with the camera';
  }

  readonly toggle = (): void => (this.scanner ? this.close() : void (this.scanner = this.start()));

  close(): void {
    this.scanner?.stop();
    this.scanner = undefined;
  }
}
