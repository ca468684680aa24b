import type { Group } from '../../src/lib/group/group';
import { nobleGroup } from '../../src/lib/group/noble';

export { nobleGroup };

/** The back end that tests of the layers above run on. */
export const loadGroup = async (): Promise<Group> => nobleGroup;
