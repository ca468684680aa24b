// A record as one ZIP file. Written here, and tested against zip.js, because that library keeps about 8 kB and spends
// about 1 ms on each member, and a record may have 100,000.
export { openZip } from './zip-reader';
export { writeZip, zipOf } from './zip-writer';
