export { ALGORITHMS, cardAuthority, makeCard, PIN, pinsIn } from './make-card';
