// Each page is a static shell in a folder of its own, which any host serves under any path.
export const prerender = true;
export const trailingSlash = 'always';
// All that a page shows comes from the browser's storage or from the bridge.
export const ssr = false;
