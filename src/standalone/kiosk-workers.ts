// An Isolated Web App enforces Trusted Types, and Vite starts each worker from a plain string. This policy passes the
// addresses of the app's own workers. It has no rule for HTML or for script text, so those stay refused.
declare const trustedTypes: {
  createPolicy(name: 'default', rules: { createScriptURL(url: string): string | null }): unknown;
};

const OWN_WORKER = /^\/workers\/[\w.-]+\.js$/;

export function allowOwnWorkers(): void {
  trustedTypes.createPolicy('default', { createScriptURL: (url) => (OWN_WORKER.test(url) ? url : null) });
}
