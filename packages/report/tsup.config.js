// Makes `import asset from './file?embed'` give a script or stylesheet, bundled, as text with its hash for the
// Content-Security-Policy. The build and the tests use the same code, so they put the same text in a page.
import { createHash } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { library } from '../../tsup.base.js';

const SUFFIX = /\?embed$/;

async function moduleOf(file) {
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
  });
  const text = outputFiles[0].text.trim();
  const hash = `sha256-${createHash('sha256').update(text).digest('base64')}`;
  return `export default ${JSON.stringify({ text, hash })};`;
}

/** The plugin for tsup. */
const embedInBuild = {
  name: 'embed',
  setup(bundler) {
    // tsup's own loader would take a path that ends in .css.
    bundler.onResolve({ filter: SUFFIX }, ({ path, resolveDir }) => {
      return { path, namespace: 'embed', pluginData: resolve(resolveDir, path.replace(SUFFIX, '')) };
    });
    bundler.onLoad({ filter: SUFFIX, namespace: 'embed' }, async ({ pluginData }) => {
      return { contents: await moduleOf(pluginData) };
    });
  },
};

/** The plugin for vitest. */
export const embedInTests = {
  name: 'embed',
  enforce: 'pre',
  resolveId: (source, importer) =>
    SUFFIX.test(source) ? `\0${resolve(dirname(importer), source.replace(SUFFIX, ''))}.embed` : undefined,
  load: (id) => (/^\0.*\.embed$/.test(id) ? moduleOf(id.slice(1, -'.embed'.length)) : undefined),
};

// The libraries are bundled, as d3 has no CommonJS build. NOTICE has their licences.
export default { ...library('index'), esbuildPlugins: [embedInBuild] };
