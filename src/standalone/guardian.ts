import { mount } from 'svelte';
import GuardianPage from './GuardianPage.svelte';

declare const __VERSION__: string;

mount(GuardianPage, { target: document.body, props: { version: __VERSION__ } });
