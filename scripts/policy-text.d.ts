export function policyText(directives: Record<string, string[]>): string;
