import js from '@eslint/js';
import globals from 'globals';

// A report.html holds these scripts inline, so they share globals instead of importing each other.
const reportScripts = Object.fromEntries(
  ['Charts', 'Downloads', 'Elements', 'Front', 'Reports', 'StockCharts', 'StockReport'].map(name => [name, 'readonly']));

export default [
  js.configs.recommended,
  {
    languageOptions: { ecmaVersion: 2022, globals: { ...globals.browser, ...reportScripts, echarts: 'readonly' } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // Users' text must stay text.
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({ property }))],
    },
  },
  {
    files: ['report/**'],
    languageOptions: { sourceType: 'script' },
    rules: {
      'no-redeclare': ['error', { builtinGlobals: false }],
      'no-unused-vars': ['error', { varsIgnorePattern: `^(${Object.keys(reportScripts).join('|')})$` }],
    },
  },
];
