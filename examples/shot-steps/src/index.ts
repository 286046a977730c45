import { definePlugin } from 'omoospace/plugin-sdk';

export default definePlugin({
  activate({ api }) {
    const step = api.config.get('step', 10);
    api.rules.register({
      id: 'step',
      description: 'A shot number is off the step.',
      severity: 'error',
      subspace({ name }, report) {
        const number = /^SH(\d+)$/.exec(name)?.[1];
        if (number && Number(number) % step !== 0)
          report(`${name} is no multiple of ${step}. Renumber the shot.`);
      },
    });
  },
});
