// Validates the list of credential files. The build runs this file and ships only its result.
import * as z from 'zod/mini';
import written from '../../../patterns/credentials.yaml';

const list = z.array(z.string());

export default z
  .strictObject({
    folders: list,
    files: list,
    names: list,
    patterns: list,
    keys: list,
    settings: list,
    public: list,
    stops: list,
    passes: list,
  })
  .parse(written);
