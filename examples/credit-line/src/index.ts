import type { Processor } from 'omoospace/plugin-sdk';

export default {
  process(content, { variables }) {
    const credit = `# ${variables['YEAR']} ${variables['CREATOR'] || variables['PROJECT_NAME']}\n`;
    // A shebang only works on the first line.
    return content.replace(/^(#!.*\n)?/, (shebang) => shebang + credit);
  },
} satisfies Processor;
