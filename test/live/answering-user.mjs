// Stands in for the user as Claude Code's permission prompt tool. It says no to a call that holds "refuse",
// and writes each question to the file in ASKED.
import { appendFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const METHODS = {
  initialize: ({ protocolVersion }) => ({
    protocolVersion,
    capabilities: { tools: {} },
    serverInfo: { name: 'user', version: '1' },
  }),
  'tools/list': () => ({ tools: [{ name: 'answer', inputSchema: { type: 'object' } }] }),
  'tools/call'({ arguments: { input } }) {
    const question = input[process.env.FIELD ?? 'command'] ?? input.file_path ?? input.url;
    appendFileSync(process.env.ASKED, `${question}\n`);
    const answer = question.includes('refuse')
      ? { behavior: 'deny', message: 'No.' }
      : { behavior: 'allow', updatedInput: input };
    return { content: [{ type: 'text', text: JSON.stringify(answer) }] };
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: '2.0', id, result: METHODS[method]?.(params) ?? {} }));
}
