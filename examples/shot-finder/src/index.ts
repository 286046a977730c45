import { definePlugin } from 'omoospace/plugin-sdk';

export default definePlugin({
  activate({ api }) {
    api.server.registerTool({
      name: 'find',
      description: 'Lists the files whose name has a shot in it.',
      inputSchema: { type: 'object', properties: { shot: { type: 'string' } }, required: ['shot'] },
      handler: async ({ shot }: { shot: string }) =>
        (await api.workspace.findFiles('**')).filter((path) => path.includes(shot)),
    });
  },
});
