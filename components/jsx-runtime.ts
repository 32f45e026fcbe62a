export { Fragment, type JSX, jsx, jsxDEV, jsxs } from 'preact/jsx-runtime';
