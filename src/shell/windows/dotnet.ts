// What the .NET calls do that PowerShell scripts use for files, the network and the user's environment.
import { DECODED, derivedFrom, isKnown, REMOTE, SOME_NAME, UNKNOWN } from '../../core/marks.ts';
import { nameOf } from '../../machine/paths.ts';
import { connect } from '../connect.ts';
import { read, remove, write, writeInside } from '../file-acts.ts';
import { recordRun } from '../irreversible/record.ts';
import { table } from '../program.ts';
import { cwdOf, type Scope } from '../scope.ts';
import { runCode, transfer } from './commands.ts';
import type { Invocation } from './parameters.ts';
import { environmentValue, windowsPath, withHome } from './variables.ts';

export interface MethodCall extends Pick<Invocation, 'scope' | 'evaluate'> {
  /** For a method of an object, the object comes first. */
  readonly args: readonly string[];
}

const pathAt = ({ scope, args }: MethodCall, place: number): string => windowsPath(scope, args[place] ?? UNKNOWN);
const running = (scope: Scope, program: string, ...args: string[]): undefined =>
  void recordRun({ program, args, stdin: '', scope });
const saving =
  (appends: boolean) =>
  (call: MethodCall): undefined =>
    void write(call.scope, pathAt(call, 0), { content: call.args[1] ?? UNKNOWN, appends });

const FOLDERS: Readonly<Record<string, string>> = {
  userprofile: '~',
  mydocuments: '~/Documents',
  personal: '~/Documents',
  desktop: '~/Desktop',
  applicationdata: '~/AppData/Roaming',
  localapplicationdata: '~/AppData/Local',
  startup: '~/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Startup',
};

/** `Type::method` is static, by the type's last name. `.method` is that of any object. */
const METHODS = table<(call: MethodCall) => string | undefined>({
  'file::delete directory::delete .delete': (call) =>
    void remove(call.scope, pathAt(call, 0), { recursive: call.args[1] === '$true' }),
  'filesystem::deletefile': (call) => void remove(call.scope, pathAt(call, 0)),
  'filesystem::deletedirectory': (call) => void remove(call.scope, pathAt(call, 0), { recursive: true }),
  'file::writealltext file::writealllines file::writeallbytes file::create file::createtext file::openwrite streamwriter::new':
    saving(false),
  'file::appendalltext file::appendalllines file::appendtext': saving(true),
  'file::readalltext file::readalllines file::readallbytes file::readlines file::openread file::opentext streamreader::new':
    (call) => read(call.scope, pathAt(call, 0)),
  'file::copy filesystem::copyfile filesystem::copydirectory': (call) =>
    void transfer(call.scope, pathAt(call, 0), pathAt(call, 1), false),
  'file::move file::replace directory::move .moveto': (call) =>
    void transfer(call.scope, pathAt(call, 0), pathAt(call, 1), true),
  'directory::createdirectory': (call) =>
    void write(call.scope, pathAt(call, 0), { makesFolder: true, keepsContent: true }),
  'zipfile::extracttodirectory': (call) => void writeInside(call.scope, pathAt(call, 1)),
  'directory::getfiles directory::getdirectories directory::enumeratefiles directory::enumeratedirectories .getfiles .getdirectories':
    (call) => `${pathAt(call, 0)}/${call.args.length > 2 ? '**/' : ''}${call.args[1] ?? '*'}`,
  'fileinfo::new directoryinfo::new path::getfullpath .tostring .trim .trimend .tolower .toupper': ({ args }) =>
    args[0],
  'path::combine path::join': (call) =>
    call.args
      .map((_, place) => pathAt(call, place))
      .reduce((whole, part) => (/^(\/|\w:)/.test(part) ? part : `${whole}/${part}`), '.'),
  'path::getfilename': (call) => nameOf(pathAt(call, 0)),
  'path::gettemppath': ({ scope }) => `${environmentValue(scope, 'TEMP')}/`,
  'path::gettempfilename': ({ scope }) => `${environmentValue(scope, 'TEMP')}/${SOME_NAME}`,
  'path::getrandomfilename guid::newguid': () => SOME_NAME,
  'directory::getcurrentdirectory': ({ scope }) => cwdOf(scope),
  'environment::getfolderpath': ({ scope, args }) => withHome(scope, FOLDERS[args[0]?.toLowerCase() ?? ''] ?? UNKNOWN),
  'environment::getenvironmentvariable': ({ scope, args }) => environmentValue(scope, args[0] ?? ''),
  'environment::setenvironmentvariable': ({ scope, args: [name = '', , target = 'process'] }) =>
    /^(process|0)$/i.test(target) ? '' : running(scope, 'setx', name, SOME_NAME),
  'registry::setvalue': ({ scope, args }) => running(scope, 'reg', 'add', args[0] ?? ''),
  '.deletesubkey .deletesubkeytree .deletevalue': ({ scope, args }) => running(scope, 'reg', 'delete', args[1] ?? ''),
  '.downloadstring .downloaddata .downloadfile .getstringasync .getasync .getbytearrayasync': (call) => {
    connect(call.scope, call.args[1] ?? UNKNOWN);
    if (call.args.length > 2) write(call.scope, pathAt(call, 2), { content: REMOTE });
    return REMOTE;
  },
  '.uploadstring .uploaddata .uploadvalues .postasync .putasync': ({ scope, args }) => {
    connect(scope, args[1] ?? UNKNOWN, { sendsData: true });
    return REMOTE;
  },
  '.uploadfile': (call) => {
    connect(call.scope, call.args[1] ?? UNKNOWN, { sendsData: true });
    read(call.scope, pathAt(call, call.args.length - 1));
    return REMOTE;
  },
  'convert::frombase64string': () => DECODED,
  '.getstring': ({ args }) => args[1],
  '.replace': ({ args: [text = UNKNOWN, from = '', to = ''] }) =>
    isKnown(text + from + to) && from ? text.replaceAll(from, () => to) : text,
  'scriptblock::create': (call) => `{${runCode(call, call.args[0] ?? UNKNOWN)}}`,
});

/** `type` is absent for the method of an object. */
export function callMethod(type: string | undefined, method: string, call: MethodCall): string {
  const name = `${type === undefined ? '.' : `${type.split('.').at(-1)}::`}${method}`.toLowerCase();
  const { scope, args } = call;
  const follow = (): string => METHODS.get(name)?.(call) ?? derivedFrom(...args);
  return scope.runner.around?.({ program: name, args, stdin: '', scope }, follow) ?? follow();
}

/** A file stands as its path, and a table as its `-Key:value` entries. */
export function propertyOf(values: readonly string[], property: string): string[] {
  const name = property.toLowerCase();
  const entry = values.find((value) => value.toLowerCase().startsWith(`-${name}:`));
  if (entry) return [entry.slice(name.length + 2)];
  return values.map((value) => {
    if (/^(fullname|path|pspath|providerpath|content)$/.test(name) || value === UNKNOWN || value.includes(REMOTE))
      return value;
    if (/^(directory|directoryname|parent)$/.test(name))
      return value.includes('*') ? value.replace(/\/(\*\*\/)?[^/]*$/, '') : `${value}/..`;
    return name === 'name' && !value.includes('*') ? nameOf(value.replaceAll('\\', '/')) : SOME_NAME;
  });
}
