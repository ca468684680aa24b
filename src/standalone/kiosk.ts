// The entry of the Isolated Web App, which holds the kiosk and no other page.
import { mount } from 'svelte';
import { startKiosk } from '../../workers/browser/kiosk-jobs';
import { startScanner } from '../../workers/browser/scanner';
import Kiosk from '../lib/ui/kiosk/Kiosk.svelte';
import { allowOwnWorkers } from './kiosk-workers';

declare const __VERSION__: string;

allowOwnWorkers();
mount(Kiosk, { target: document.body, props: { version: __VERSION__, start: startKiosk, startScanner } });
