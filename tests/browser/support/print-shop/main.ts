// A page that holds the printouts alone, so that a test can print any ballot without voting it.
import { mount } from 'svelte';
import { DRAWINGS } from '../../../../src/lib/ui/kiosk/pictures/drawings';
import Picture from '../../../../src/lib/ui/kiosk/pictures/Picture.svelte';
import PaperBallot from '../../../../src/lib/ui/papers/PaperBallot.svelte';
import Sticker from '../../../../src/lib/ui/papers/Sticker.svelte';
import TestPage from '../../../../src/lib/ui/papers/TestPage.svelte';
import { clearPrintJob, print } from '../../../../src/lib/ui/print';
import '../../../../src/lib/ui/theme.css';

Object.assign(window, {
  print: () => undefined,
  clearPrintJob,
  printOut: (name, props) => print({ PaperBallot, Sticker, TestPage }[name], props),
  showPictures() {
    const target = document.querySelector('main');
    for (const name of Object.keys(DRAWINGS)) mount(Picture, { target, props: { name } });
  },
});
