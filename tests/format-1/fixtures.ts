// The files are format 1 for good: no test makes them again. They are a rehearsal's, so their keys protect nothing.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';
import { openZip } from '../../src/lib/storage/zip';
import { newBrowser } from './browser';
import { unpack } from './values';

// Long after every date and certificate in them, so that nothing here can pass today and fail later.
vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(2100, 0), shouldAdvanceTime: true });

export const pathOf = (name) => fileURLToPath(new URL(`files/${name}`, import.meta.url));
export const bytesOf = (name) => new Uint8Array(readFileSync(pathOf(name)));
export const fileOf = (name) => new File([bytesOf(name)], name);
export const zipIn = (name) => openZip(fileOf(name), name);

/** What each file was written from, as plain values that owe nothing to today's encodings. */
export const contents = unpack(bytesOf('contents.gz'));

export const browserOf = (role) => newBrowser(unpack(bytesOf(`${role}.browser.gz`)));

export const failedIn = ({ checks }) => checks.filter(({ status }) => status === 'fail');
