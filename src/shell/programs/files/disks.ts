// Programs that erase disks, partitions or volumes.

import { isKnown } from '../../../core/marks.ts';
import { isDisk, write } from '../../file-acts.ts';
import type { Options } from '../../options.ts';
import { type Program, type Table, table } from '../../program.ts';
import { pathOf } from '../../targets.ts';
import { described, type Usage } from '../usage.ts';

/** The same tools also work on image files, which are ordinary writes. */
const onDevice = (usage: Usage, erases: (options: Options) => boolean = () => true): Program =>
  described(usage, ({ scope }, options) => {
    if (!erases(options)) return;
    const device = options.operands.find(
      (word) => isDisk(pathOf(scope, word)) || word.startsWith('/dev/') || !isKnown(word),
    );
    if (device) scope.analysis.effects.push({ kind: 'erase-disk', device });
    else write(scope, options.operands.find((word) => /[./]/.test(word)) ?? '');
  });

/** These name a volume by a label, so the verb alone decides. */
const onVerb = (verbs: RegExp): Program =>
  described({ dryRun: '-n -t --test' }, ({ scope, program }, { operands }) => {
    if (verbs.test(operands[0] ?? ''))
      scope.analysis.effects.push({ kind: 'erase-disk', device: operands.at(-1) ?? program });
  });

const says =
  (verbs: RegExp) =>
  (options: Options): boolean =>
    options.operands.some((word) => verbs.test(word));

export const DISK_TOOLS: Table = table({
  'mkfs newfs mke2fs mkswap mkdosfs mkntfs blkdiscard': (call) => {
    // For FAT, -n gives a name.
    const dryRun = /(mke2fs|\.(ext\d|ntfs)|mkntfs)$/.test(call.typedAs ?? '') ? '-n' : '';
    return onDevice({ flags: { text: '-t -L -b -U' }, dryRun })(call);
  },
  'pvcreate pvremove': onDevice({ dryRun: '-t --test' }),
  wipefs: onDevice({ dryRun: '-n --no-act' }, (options) => options.has('-a -o --all --offset')),
  'fdisk sfdisk gdisk cfdisk': onDevice({ dryRun: '-l -d -J -n --list --dump --json --no-act' }),
  sgdisk: onDevice({ dryRun: '-P --pretend' }, (options) =>
    options.has('-Z -z -o -d -n --zap-all --zap --clear --delete --new'),
  ),
  parted: onDevice({}, says(/^(mklabel|mktable|mkpart|rm|resizepart)\b/)),
  cryptsetup: onDevice({}, says(/^(luksFormat|luksErase|erase)$/)),
  nvme: onDevice({}, says(/^(format|sanitize)$/)),
  badblocks: onDevice({}, (options) => options.has('-w')),
  hdparm: onDevice({}, (options) => options.has('--security-erase --security-erase-enhanced')),
  mdadm: onDevice({}, (options) => options.has('-C --create --zero-superblock')),
  'lvremove vgremove': onVerb(/./),
  'zfs zpool': onVerb(/^(destroy|labelclear)$/),
  diskutil: onVerb(/^(erase|zeroDisk|randomDisk|secureErase|partitionDisk|reformat)/i),
});
