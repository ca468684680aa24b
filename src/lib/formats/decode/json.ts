import { parseJson } from '../../base/json';
import { FILE_LIMITS } from '../limits';
import { byteSize, refuse } from '../messages';
import type { Source } from './source';
import { allText } from './text';

export { isObject, stringEnd, TOO_DEEP } from '../../base/json';

/** Reads a small JSON file whole. */
export async function readJson(source: Source): Promise<unknown> {
  if (source.size > FILE_LIMITS.jsonBytes) {
    refuse(
      source.name,
      `the JSON is larger than ${byteSize(FILE_LIMITS.jsonBytes)}. Check that this is the right file.`,
    );
  }
  return parseJson(source.name, await allText(source));
}
