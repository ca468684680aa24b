import type { Types } from '../../intake/matching';
import type { IntakeLink } from './link.svelte';

/** The types as they stand, worked out again whenever the journals change. Make it while a component starts. */
export function watchTypes(link: IntakeLink, isWanted: () => boolean): { readonly current: Types | undefined } {
  let found: { edition: string; types: Types } | undefined = $state.raw();
  const edition = $derived(isWanted() ? (link.overview?.lead?.stations.map(({ lines }) => lines).join() ?? '') : '');
  $effect(() => {
    const asked = edition;
    if (asked)
      void link.quietly((jobs) => jobs.typesOf()).then((types) => (found = types && { edition: asked, types }));
  });
  return {
    get current() {
      return found?.edition === edition ? found.types : undefined;
    },
  };
}
