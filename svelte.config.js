import adapter from '@sveltejs/adapter-static';

export default {
  kit: {
    adapter: adapter(),
    typescript: {
      config(config) {
        // The type checker reads the source alone: workers belong to it, tests do not.
        config.include = [...config.include.filter((path) => !/^\.\.\/tests?\//.test(path)), '../workers/**/*.ts'];
      },
    },
  },
};
