export const prerender = true;

// Each page is a folder's index.html, which every static host serves.
export const trailingSlash = 'always';
