import type { Forecast } from '../../protocol/audit-forecast';
import { messageOf } from '../../base/errors';
import type { AuditBoard } from './board.svelte';

/** The forecast under the choices of the moment. Make it while a component starts. */
export class Forecasting {
  forecast: Forecast | undefined = $state.raw();
  problem = $state('');

  constructor(boardOf: () => AuditBoard) {
    const method = $derived(boardOf().notes.choices.method);
    const statewide = $derived(boardOf().notes.choices.statewide);
    $effect(() => {
      const board = boardOf();
      if (!board.room?.hasTally || !board.room.local?.ready) return;
      const choices = { method, statewide };
      let isCurrent = true;
      board
        .ask((jobs) => jobs.forecast(choices))
        .then((forecast) => isCurrent && ([this.forecast, this.problem] = [forecast, '']))
        .catch((error: unknown) => isCurrent && ([this.forecast, this.problem] = [undefined, messageOf(error)]));
      return () => (isCurrent = false);
    });
  }
}
