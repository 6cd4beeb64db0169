// Works out which registries an install would use, and whether they may be asked.
import { flagsOf } from '../../../core/flags.ts';
import type { Install, Setup } from '../../../core/install.ts';
import { causeOf, quote } from '../../../core/text/quote.ts';
import { blockedAddress } from '../../../policy/block-list.ts';
import type { Project } from '../../../project/project.ts';
import type { PendingPackage } from '../pending.ts';
import { remembered } from '../remembered.ts';
import type { Registry, Route } from './route.ts';
import { type Surroundings, surroundingsOf } from './surroundings.ts';
import { routersFor } from './tools.ts';

export interface Routing extends Route {
  /** A registry off the allowlist that the call itself brings in. */
  readonly foreignHost?: string;
}

const OWN_LOGIN = 'the command brings a login, which is not used for a look-up';

const isAllPublic = ({ registries }: Route): boolean =>
  registries.length > 0 && registries.every(({ isPublic }) => isPublic);

const knowsMore = ({ registries, network }: Route): boolean =>
  registries.some(({ authorization, doubt }) => authorization ?? doubt) ||
  Boolean(network?.proxy || network?.certificates);

function routeOf(install: Install, around: Surroundings): Route {
  const routes: Route[] = [];
  let fault: string | undefined;
  for (const router of routersFor(install.ecosystem, install.setup.tool, around)) {
    try {
      routes.push(router(install, around));
    } catch (error) {
      fault ??= causeOf(error);
    }
  }
  // After an edit any of the tools may run, so one that keeps the name private comes first.
  const discreet = routes.find((route) => !isAllPublic(route));
  const [own] = routes;
  if (discreet || fault || !own) return discreet ?? { registries: [], doubt: fault };
  return { ...(routes.find(knowsMore) ?? own), policy: own.policy };
}

/** A login in the command may show the tool what a registry hides from us. */
function withOwnLogin(route: Route, { name, setup }: Install): Route {
  if (!setup.setsLogin) return route;
  const mayHide = ({ isPublic }: Registry): boolean => !isPublic || name.startsWith('@');
  return { ...route, registries: route.registries.map((one) => (mayHide(one) ? { ...one, doubt: OWN_LOGIN } : one)) };
}

/** Gives a function that routes one install. Each configuration file is read once. */
export function routingsIn(project: Project, pending: PendingPackage): (install: Install) => Routing {
  const afterCall = remembered((setup: Setup) => surroundingsOf(project, setup, pending));
  const beforeCall = remembered((setup: Setup) => surroundingsOf(project, setup, new Map()));
  return (install) => {
    const route = withOwnLogin(routeOf(install, afterCall(install.setup)), install);
    const blocked = route.registries.find(({ host }) => blockedAddress(project.policy.blockList(), host));
    if (blocked) return { registries: [], doubt: `${quote(blocked.host)} is on the block list` };
    const { setup } = install;
    const flags = setup.flags.filter(({ isStanding }) => isStanding);
    if (flags.length === setup.flags.length && Object.keys(setup.variables).length + pending.size === 0) return route;

    // Whatever differs from the route without this call's flags, variables and files is the call's own doing.
    const usual = routeOf(install, beforeCall({ ...setup, flags, variables: {} }));
    const foreign = route.registries.find(
      ({ host, isPublic }) =>
        !isPublic && !usual.registries.some((known) => known.host === host) && !project.policy.allows(host),
    );
    if (foreign) return { registries: [], foreignHost: foreign.host };
    const staysPrivate = usual.isPrivate || flagsOf(setup.flags).has('--no-index');
    if (route.isPrivate && !staysPrivate) return { registries: [], doubt: 'the command keeps it from its registry' };
    return { ...route, network: usual.network };
  };
}
