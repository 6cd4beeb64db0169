// The clients. Each is one folder beside this file, and one row here.
import type { ClientPlaces, User } from '../core/client-places.ts';
import { claude } from './claude/index.ts';
import type { Adapter, Client } from './client.ts';
import { codex } from './codex/index.ts';
import { copilot } from './copilot/index.ts';
import { gemini } from './gemini/index.ts';
import { unsupportedSender } from './unsupported.ts';

/** Where two take a payload for theirs, the later row has it. */
export const CLIENTS: Client[] = [claude, copilot, codex, gemini];

/** Every install registers with this one, and a payload that no other has sent is its. */
export const MAIN_CLIENT = claude;

export const otherClients = (): Client[] => CLIENTS.filter((client) => client !== MAIN_CLIENT);
export const clientNamed = (name: string): Client | undefined => CLIENTS.find((client) => client.name === name);
export const clientPlaces = (): ClientPlaces[] => CLIENTS.map(({ places }) => places);

export const recognise = (payload: unknown, env: User['env']): Adapter =>
  CLIENTS.findLast((client) => client.hasSent(payload, env)) ?? unsupportedSender(payload) ?? MAIN_CLIENT;
