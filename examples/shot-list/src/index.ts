import { definePlugin, type TreeNode } from 'omoospace/plugin-sdk';

const shotsIn = (nodes: TreeNode[]): TreeNode[] =>
  nodes.flatMap((node) => (/^SH\d+$/.test(node.name) ? node : shotsIn(node.children)));

export default definePlugin({
  activate({ api }) {
    api.commands.register({
      id: 'shot-list.print',
      handler: async () =>
        shotsIn(await api.workspace.getTree())
          .map(({ route }) => route)
          .join('\n'),
    });
  },
});
