import { mount } from 'svelte';
import VerifyPage from './VerifyPage.svelte';

declare const __VERSION__: string;

mount(VerifyPage, { target: document.body, props: { version: __VERSION__ } });
